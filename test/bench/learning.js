import { learnSchema, parseHtml } from 'shaman-ts';
import { realPages } from '../helpers/pages.js';
import { interleave, timed } from './measure.js';

const SIZE = 200e3;

/** A product with a long list of others below it, whose prices, dates and tags look like its own. */
function product(record, price, date) {
  let html = `<!DOCTYPE html><html lang="en"><title>${record.title} | Shop</title><main><h1>${record.title}</h1>
    <p class="price">$${price}<p><b>ISBN:</b> ${record.isbn}<p>Added <time>${date}</time>
    <ul class="tags"><li>${record.tags.join('<li>')}</ul></main><ul>`;
  for (let id = 0; html.length < SIZE; id++) {
    html += `<li class="card"><a href="/p/${id}"><img src="/${id}.jpg" alt="Bird ${id}"><h3>Bird ${id}</h3></a>
      <span class="price">$${id % 90}.99</span><time>May ${(id % 28) + 1}, 2024</time><ul class="tags"><li>night</ul>`;
  }
  return { bytes: Buffer.from(html), record };
}

/** A news story of about that size from the corpus, and five of its values. */
function story(start) {
  const { bytes } = realPages().find(({ name }) => name.startsWith(start));
  const record = parseHtml(bytes).extract({
    title: 'h1',
    by: '.author, .byline',
    summary: { selector: 'meta[name=description]', attribute: 'content' },
    url: { selector: 'link[rel=canonical]', type: 'url' },
    date: { selector: '.date, .timestamp, time', type: 'date' },
  });
  return { bytes, record };
}

const PAIRS = {
  'a shop': () => [
    product(
      { title: 'Barn owl', price: 12.99, isbn: '978-1', added: '2024-05-03', tags: ['night', 'farm'] },
      '12.99',
      'May 3, 2024',
    ),
    product(
      { title: 'Tawny owl', price: 850, isbn: '978-2', added: '2024-06-09', tags: ['wood'] },
      '850',
      'June 9, 2024',
    ),
  ],
  'a magazine': () => ['d7db375a', 'ebdca869'].map(story),
};

/** The pages are parsed anew each time, so that learning pays for every index that it builds. */
export async function learning() {
  console.log('Learn five fields from two pages of 200 kB (ms of processor time)');
  for (const [name, make] of Object.entries(PAIRS)) {
    const pair = make();
    const parsed = () => pair.map(({ bytes, record }) => ({ page: parseHtml(bytes), record }));
    const learnOnce = () => {
      const examples = parsed();
      return timed(() => learnSchema(examples));
    };
    const { parse, learn } = await interleave({ parse: () => timed(parsed, 10), learn: learnOnce }, 31);
    const times = (learn.cpu / parse.cpu).toFixed(0);
    console.log(`  ${name}: parsing ${parse.cpu.toFixed(1)}, learning ${learn.cpu.toFixed(1)}: ${times}x`);
  }
}
