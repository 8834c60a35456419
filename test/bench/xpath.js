import { parseHtml } from 'shaman-ts';
import { realPages } from '../helpers/pages.js';
import { SHAPES } from './growth.js';
import { check, inNewProcess, interleave, median, timed } from './measure.js';

const AXES = [
  'child',
  'parent',
  'descendant',
  'ancestor',
  'following-sibling',
  'preceding-sibling',
  'following',
  'preceding',
];

const pathsOn = (axis) => [
  `//*/${axis}::*`,
  `//*/${axis}::*[1]`,
  `//*/${axis}::i[1]`,
  `//*/${axis}::*[@id or self::div][last()]`,
  `//*/${axis}::*[position() > 1]`,
  `//*[count(${axis}::*) = 2]`,
  `//*[${axis}::*/i]`,
  `//*[${axis}::p | ${axis}::i]`,
];

const ABSOLUTE = ['//*[count(//p | //hr) = 1]', '//*[. = sum(//b)]', '//*[(//p)[not(*)]]'];

export async function xpath() {
  await againstCss();
  const paths = [...AXES.flatMap(pathsOn), ...ABSOLUTE];
  const shapes = await inNewProcess('child.js', 'calls', '10', ...paths.map((path) => `:xpath('${path}')`));
  for (const [shape, ratios] of Object.entries(shapes)) {
    const [size] = SHAPES[shape];
    console.log(
      `Function calls of ${paths.length} paths on ten times the input: ${shape}, from ${size / 10} to ${size}`,
    );
    const ranked = Object.entries(ratios).sort(([, a], [, b]) => b - a);
    console.log(`  ${median(Object.values(ratios)).toFixed(1)}x  the median`);
    for (const [step, ratio] of ranked.slice(0, 3)) console.log(`  ${ratio.toFixed(1)}x  ${step}`);
  }
}

/** Each round has newly parsed pages, since a page remembers what a step has found on it. */
async function againstCss() {
  const sources = realPages();
  const contender = (selector) => () => {
    const pages = sources.map(({ html }) => parseHtml(html));
    globalThis.gc();
    let count = 0;
    const { cpu: ms } = timed(() => {
      for (const page of pages) count += page.findAll(selector).length;
    });
    return { ms, count };
  };
  const { css, path } = await interleave(
    { css: contender('a[href]'), path: contender(":xpath('//a[@href]')") },
    7,
  );
  check(css.count === path.count, 'The two selectors find different links.');
  console.log(
    `The links of ${sources.length} pages (ms of processor time)\n  a[href] ${css.ms.toFixed(1)}, //a[@href] ${path.ms.toFixed(1)}`,
  );
  console.log(`  ${(path.ms / css.ms).toFixed(2)}x the time of CSS`);
}
