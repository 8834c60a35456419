import { parseHtml } from 'shaman-ts';
import { inNewProcess, median, timed } from './measure.js';

export const SHAPES = {
  siblings: [
    20_000,
    (count) => `<main>${'<h2>h</h2><p>text</p><p><b>more</b></p><hr>'.repeat(count / 4)}<i>end</i></main>`,
  ],
  nesting: [900, (count) => `<main>${'<div><h2>h</h2><p>text</p><hr>'.repeat(count)}<i>end</i></main>`],
};

export const STEPS = [
  ...[
    ':nth-child(3n)',
    ':nth-last-child(2)',
    ':nth-of-type(2)',
    ':nth-child(2 of p)',
    'p ~ *',
    ':is(i ~ p, nav div)',
  ],
  ...[':has(i)', ':has([lang])', ':has(~ i)', ':has(div > nav)', ':contains(end)', ':contains(absent)'],
  ...[
    ':is(main, div):split-after(/* > hr)',
    ':is(main, div):split-all(/* > hr) p',
    ':is(main, div):split-all(/* > hr):has(i)',
  ],
  ...[':is(main, div):split-all(/* > hr):contains(end)', 'h2:heading-content', 'h2:heading-content p'],
];

/**
 * The time of a first query on a page, and on one ten times its size. The small one is the mean of ten pages that
 * are held together: alone, it would fit in V8's young generation and never pay for a collection.
 */
export async function scaling() {
  const calls = await inNewProcess('child.js', 'calls');
  for (const [shape, [size, markup]] of Object.entries(SHAPES)) {
    console.log(`Ten times the input: ${shape}, from ${size} to ${size * 10} (calls, time, ms, ms)`);
    for (const selector of STEPS) {
      const timePerPage = (count, copies) => {
        const pages = Array.from({ length: copies }, () => parseHtml(markup(count)));
        globalThis.gc(); // Or the query pays for the parser's garbage.
        return timed(() => pages.map((page) => page.findAll(selector))) / copies;
      };
      const rounds = Array.from({ length: 5 }, () => [timePerPage(size, 10), timePerPage(size * 10, 1)]);
      const [small, large] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
      const figures = [
        `${calls[shape][selector].toFixed(1)}x`,
        `${(large / small).toFixed(1)}x`,
        small.toFixed(1),
        large.toFixed(1),
      ];
      console.log(`${figures.map((figure) => figure.padStart(8)).join('')}  ${selector}`);
    }
  }
}
