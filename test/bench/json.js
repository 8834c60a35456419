import { parseJson } from 'shaman-ts';
import { check, interleave, timed } from './measure.js';

function catalogue() {
  const product = (id) => ({
    id,
    name: `Product "${id}" in stock`,
    url: `https://shop.example/products/${id}`,
    price: { amount: id * 1.25, currency: 'EUR' },
    available: id % 3 === 0,
    note: null,
    tags: ['owl', `size-${id % 7}`, 'café'],
    description: 'A sentence or two about the product, as a shop would have them.',
  });
  // Through bytes, as from a file or a server, so that the text is one flat string.
  return Buffer.from(
    JSON.stringify({ products: Array.from({ length: 7350 }, (_, id) => product(id)) }),
  ).toString();
}

export async function json() {
  const text = catalogue();
  const found = {};
  const contender = (name, read) => () => timed(() => Object.assign(found, { [name]: read() }));
  const { ours, native } = await interleave(
    {
      ours: contender('ours', () => parseJson(text).getValues('products > item > name')),
      native: contender('native', () => JSON.parse(text).products.map(({ name }) => name)),
    },
    21,
  );
  check(found.ours.join() === found.native.join(), 'The names differ.');
  console.log(`parseJson and one query, on ${(text.length / 1e6).toFixed(1)} MB (ms)
  shaman-ts ${ours.time.toFixed(1)}, JSON.parse ${native.time.toFixed(1)}
  ${(ours.time / native.time).toFixed(2)}x the time`);
}
