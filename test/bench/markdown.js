import MarkdownIt from 'markdown-it';
import { parseHtml } from 'shaman-ts';
import Turndown from 'turndown';
import { gfm } from 'turndown-plugin-gfm';
import { articleOf, baseOf, lossesOf, PAGE_URL } from '../helpers/round-trip.js';
import { readPages } from './corpus.js';
import { interleave, reportTime, timed } from './measure.js';
import { ROUND_BYTES } from './pages.js';

/** Turndown is told to leave out what readable text leaves out, so that this does not count against it. */
const turndown = new Turndown({ headingStyle: 'atx', codeBlockStyle: 'fenced' })
  .use(gfm)
  .remove(['script', 'style', 'noscript', 'template', 'iframe', 'audio', 'video', 'canvas']);

/** Each goes from a string of HTML to a string of Markdown, so parsing counts. */
const CONVERTERS = {
  'shaman-ts': ({ html, url }) => parseHtml(html, { url }).getMarkdown(),
  turndown: ({ html }) => turndown.turndown(html),
};

export async function markdown() {
  await compare('articles', samplesOf(articleOf));
  await compare('whole pages', samplesOf(bodyOf));
}

const bodyOf = (page) => (page.tryGetValue('body') ? page.getNode('body') : null);

/** No tree is kept. If many were, V8 would take our nodes for long-lived, and allocate them at a higher cost. */
function samplesOf(pick) {
  return readPages().flatMap((bytes) => {
    const page = parseHtml(bytes, { url: PAGE_URL });
    const html = pick(page)?.innerHtml;
    return html ? [{ html, url: baseOf(page) }] : [];
  });
}

async function compare(title, samples) {
  const bytes = samples.reduce((sum, { html }) => sum + Buffer.byteLength(html), 0);
  const passes = Math.max(Math.round(ROUND_BYTES / bytes), 1);
  const outputs = {};
  const contenders = Object.entries(CONVERTERS).map(([name, convert]) => [
    name,
    () => {
      globalThis.gc(); // Or it pays for the garbage of the contender before it.
      return timed(() => {
        outputs[name] = samples.map((sample) => attempt(() => convert(sample)));
      }, passes);
    },
  ]);
  reportTime(`Markdown of ${samples.length} ${title}`, await interleave(Object.fromEntries(contenders), 5));
  for (const name of Object.keys(CONVERTERS)) {
    console.log(`  ${name}, rendered by default: ${tally(samples, outputs[name], [new MarkdownIt()])}`);
    console.log(`  ${name}, with html and linkify too: ${tally(samples, outputs[name])}`);
  }
}

/** A converter that throws loses that page, and the benchmark goes on. */
function attempt(convert) {
  try {
    return convert();
  } catch {
    return null;
  }
}

function tally(samples, outputs, renderers) {
  const counts = { whole: 0 };
  samples.forEach(({ html, url }, index) => {
    const parse = (source) => parseHtml(source, { url });
    const losses =
      outputs[index] === null ? ['threw'] : lossesOf(parse(html), outputs[index], parse, renderers);
    for (const key of losses.length > 0 ? losses : ['whole']) counts[key] = (counts[key] ?? 0) + 1;
  });
  return Object.entries(counts)
    .map(([key, count]) => `${key} ${count}`)
    .join(', ');
}
