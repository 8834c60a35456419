import MarkdownIt from 'markdown-it';
import { parseHtml } from 'shaman-ts';
import Turndown from 'turndown';
import { gfm } from 'turndown-plugin-gfm';
import { articleOf, lossesOf, PAGE_URL, parserLike } from '../helpers/round-trip.js';
import { readPages } from './corpus.js';
import { interleave, reportTime, timed } from './measure.js';

/** Turndown is told to leave out what readable text leaves out, so that this does not count against it. */
const turndown = new Turndown({ headingStyle: 'atx', codeBlockStyle: 'fenced' })
  .use(gfm)
  .remove(['script', 'style', 'noscript', 'template', 'iframe', 'audio', 'video', 'canvas']);

/** Each goes from a string of HTML to a string of Markdown, so parsing counts. */
const CONVERTERS = {
  'shaman-ts': ({ html, node }) => parseHtml(html, { url: node.url }).getMarkdown(),
  turndown: ({ html }) => turndown.turndown(html),
};

export async function markdown() {
  const pages = readPages().map((bytes) => parseHtml(bytes, { url: PAGE_URL }));
  // One pass over the articles is so short that it would mostly measure V8's compiler.
  await compare('articles', samplesOf(pages, articleOf), 5);
  await compare('whole pages', samplesOf(pages, bodyOf), 1);
}

const bodyOf = (page) => (page.tryGetValue('body') ? page.getNode('body') : null);

function samplesOf(pages, pick) {
  return pages.flatMap((page) => {
    const html = pick(page)?.innerHtml;
    const parse = parserLike(page, parseHtml);
    return html ? [{ html, node: parse(html), parse }] : [];
  });
}

async function compare(title, samples, passes) {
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
  samples.forEach(({ node, parse }, index) => {
    const losses = outputs[index] === null ? ['threw'] : lossesOf(node, outputs[index], parse, renderers);
    for (const key of losses.length > 0 ? losses : ['whole']) counts[key] = (counts[key] ?? 0) + 1;
  });
  return Object.entries(counts)
    .map(([key, count]) => `${key} ${count}`)
    .join(', ');
}
