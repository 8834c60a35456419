import { getHtml, learnSchema } from 'shaman-ts';
import { site } from './site.js';

// What the scraper stored before the redesign.
const saved = [
  { url: `${site}/barn-owl`, record: { name: 'Barn owl', price: 1299 } },
  { url: `${site}/tawny-owl`, record: { name: 'Tawny owl', price: 850 } },
];

const examples = [];
for (const { url, record } of saved) examples.push({ page: await getHtml(url), record });
const schema = learnSchema(examples);

const page = await getHtml(`${site}/snowy-owl`);
console.log(page.extract(schema));
// { name: 'Snowy owl', price: 2400.5 }
