import { parseHtml } from 'shaman-ts';
import { check, inNewProcess, median, timed } from './measure.js';

const UNIT = '<h2>t</h2><p>a<b>b</b></p>';
const SIZES = [50e3, 500e3, 5e6, 50e6];
/** A sample goes through at least this many bytes. */
const SAMPLE_BYTES = 5e6;

/** Each gives one result for each unit of the page. */
const QUERIES = {
  "findAll('p > b')": (page) => page.findAll('p > b'),
  "getValues('h2 + p')": (page) => page.getValues('h2 + p'),
  "findAll('p:has(b)')": (page) => page.findAll('p:has(b)'),
  "extractAll('p', …)": (page) => page.extractAll('p', { bold: 'b' }),
};

/** The time for one page of a size. With `keeps`, all the pages and results of a sample stay alive to its end. */
function timeFor(size, query, keeps) {
  const units = Math.round(size / UNIT.length);
  const bytes = Buffer.from(UNIT.repeat(units));
  const sample = () => {
    const kept = [];
    const run = () => {
      const page = parseHtml(bytes, { limits: { maxBytes: 2 ** 28 } });
      const results = query?.(page);
      check(!query || results.length === units, 'A query has lost results.');
      if (keeps) kept.push(page, results);
    };
    globalThis.gc();
    return timed(run, Math.ceil(SAMPLE_BYTES / size)).time;
  };
  return median(Array.from({ length: size > SAMPLE_BYTES ? 1 : 5 }, sample));
}

function inSteps(times) {
  const step = (time, at) => `${time.toFixed(1)}${at > 0 ? ` (${(time / times[at - 1]).toFixed(1)}x)` : ''}`;
  return times.map(step).join(', ');
}

/** The time to parse and query a page, at sizes that are each ten times the last. */
export function growth() {
  console.log('Parse and query 50 kB, 500 kB, 5 MB and 50 MB (ms, and times the size before)');
  for (const [name, query] of Object.entries({ 'no query': null, ...QUERIES })) {
    const times = SIZES.map((size) => timeFor(size, query, false));
    console.log(`  ${name}: ${inSteps(times)}`);
    // What a small page allocates is garbage before the collector has to move it. This takes that advantage away.
    const kept = SIZES.map((size, at) => (size < SAMPLE_BYTES ? timeFor(size, query, true) : times[at]));
    console.log(`    with the small pages kept alive: ${inSteps(kept)}`);
  }
}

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

/** Whether the steps that could be quadratic are linear, by a count that never varies. */
export async function steps() {
  for (const [shape, ratios] of Object.entries(await inNewProcess('child.js', 'calls'))) {
    const [size] = SHAPES[shape];
    console.log(`Function calls on ten times the input: ${shape}, from ${size} to ${size * 10}`);
    for (const [step, ratio] of Object.entries(ratios)) console.log(`  ${ratio.toFixed(1)}x  ${step}`);
  }
}
