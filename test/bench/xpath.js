import { parseHtml } from 'shaman-ts';
import { realPages } from '../helpers/pages.js';
import { SHAPES } from './growth.js';
import { check, interleave, median, timed } from './measure.js';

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
];

export async function xpath() {
  await againstCss();
  for (const [shape, [size, markup]] of Object.entries(SHAPES)) {
    console.log(
      `XPath on ten times the input: ${shape}, from ${size} to ${size * 10}. The worst path of each axis (time, ms, ms)`,
    );
    for (const axis of AXES) {
      const [worst] = pathsOn(axis)
        .map((path) => growth(path, size, markup))
        .sort((a, b) => b.large / b.small - a.large / a.small);
      const figures = [
        `${(worst.large / worst.small).toFixed(1)}x`,
        worst.small.toFixed(1),
        worst.large.toFixed(1),
      ];
      console.log(`${figures.map((figure) => figure.padStart(8)).join('')}  ${worst.path}`);
    }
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
    `The links of ${sources.length} pages (ms)\n  a[href] ${css.ms.toFixed(1)}, //a[@href] ${path.ms.toFixed(1)}`,
  );
  console.log(`  ${(path.ms / css.ms).toFixed(2)}x the time of CSS`);
}

/** The small page is timed as ten copies held together, so that both sizes allocate as much. */
function growth(path, size, markup) {
  const timePerPage = (count, copies) => {
    const pages = Array.from({ length: copies }, () => parseHtml(markup(count)));
    globalThis.gc();
    return timed(() => pages.map((page) => page.findAll(`:xpath('${path}')`))).cpu / copies;
  };
  const rounds = Array.from({ length: 3 }, () => [timePerPage(size, 10), timePerPage(size * 10, 1)]);
  const [small, large] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
  return { path, small, large };
}
