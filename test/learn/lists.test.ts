import { describe, expect, test } from 'vitest';
import { learn, page, taught } from '../helpers/learning.js';

const each = (items, write, separator = '') => items.map(write).join(separator);

describe('a list of values is learned', () => {
  test.each([
    ['from items', (tags) => `<ul><li>Home</ul><ul class=tags>${each(tags, (tag) => `<li>${tag}`)}</ul>`],
    [
      'from links after a label',
      (tags) => `<p><b>By:</b> <a>Ada</a><p><b>Tags:</b> ${each(tags, (tag) => `<a>${tag}</a>`, ', ')}`,
    ],
    [
      'from under a heading',
      (tags) =>
        `<h2>Tags</h2><ul>${each(tags, (tag) => `<li>${tag}`)}</ul><h2>Steps</h2><ul><li>Stir<li>Bake</ul>`,
    ],
    [
      'from paragraphs under a heading',
      (tags) => `<p>Intro<h2>Tags</h2>${each(tags, (tag) => `<p>${tag}`)}<h2>Steps</h2><p>Stir`,
    ],
    ['from one text', (tags) => `<p class=about>Tags: ${tags.join(', ')}`],
    ['from the text after a label', (tags) => `<p><b>Tags:</b> ${tags.join(' | ')}<br><b>By:</b> Ada`],
    ['from lines', (tags) => `<p class=tags>${tags.join('<br>')}`],
    ['from one attribute', (tags) => `<meta name=keywords content="${tags.join(',')}">`],
    ['from a column', (tags) => `<table>${each(tags, (tag) => `<tr><td>x<td>${tag}<td>y`)}</table>`],
    [
      'without the box of each item',
      (tags) =>
        `<ul>${each(tags, (tag) => `<li class=tag><span class=box>▢</span> ${tag.replace(/^./, '<b>$&</b>')}`)}</ul>`,
    ],
    [
      'without subheadings',
      (tags) => `<ul class=tags><li class=head>Some${each(tags, (tag) => `<li>${tag}`)}</ul>`,
    ],
    ['without blank items', (tags) => `<ul class=tags>${each(tags, (tag) => `<li>${tag}<li> `)}</ul>`],
    [
      'from links among other labelled links',
      (tags) => `<p><b>Tags:</b> ${each(tags, (tag) => `<a>${tag}</a>`, ', ')}<br><b>By:</b> <a>Ada</a>`,
    ],
    [
      'from data',
      (tags) =>
        `<script type=application/ld+json>${JSON.stringify({ name: 'Owl', keywords: tags })}</script>`,
    ],
  ])('%s', (_, write) => {
    const tags = ['wood', 'old barn', 'sea', 'hill'];
    expect(taught([[write(['night', 'farm']), { tags: ['night', 'farm'] }]], write(tags))).toEqual({ tags });
  });
});

test('a list in one group teaches a list in several', () => {
  const recipe = (...groups) =>
    `<div class=ingredients>${each(groups, (items) => `<h3>Part</h3><ul>${each(items, (item) => `<li>${item}`)}</ul>`)}</div><ol><li>Stir</ol>`;
  expect(
    taught([[recipe(['salt', 'oil']), { parts: ['salt', 'oil'] }]], recipe(['egg'], ['ham', 'rye'])),
  ).toEqual({
    parts: ['egg', 'ham', 'rye'],
  });
});

const BIRDS = [
  { name: 'Barn owl', price: 12, note: 'rare' },
  { name: 'Tawny owl', price: 8, note: 'shy' },
  { name: 'Hen', price: 3, note: null },
  { name: 'Kite', price: 1200, note: 'fast' },
  { name: 'Wren', price: 8, note: 'tiny' },
];
const noted = (note, write) => (note === null ? '' : write(note));
const card = ({ name, price, note }, index) =>
  `<div class="card ${index < 2 ? 'featured' : ''}"><h3>${name}</h3>${noted(note, () => `<span class=note>${note}</span>`)}<span class=price>$${price}</span></div>`;

describe('the first two rows teach all rows', () => {
  test.each([
    ['of cards', each(BIRDS, card)],
    [
      'of cards with an advert among them',
      each(
        BIRDS,
        (bird, index) => card(bird, index) + (index === 2 ? '<div class=card>Buy seed!</div>' : ''),
      ),
    ],
    [
      'of a grid',
      each(
        [BIRDS.slice(0, 2), BIRDS.slice(2, 4), BIRDS.slice(4)],
        (row) => `<div class=row>${each(row, card)}</div>`,
      ),
    ],
    [
      'of a table',
      `<table><tr><th>Name<th>Note<th>Price${each(BIRDS, ({ name, price, note }) => `<tr><td>${name}<td>${note ?? ''}<td>${price}`)}</table>`,
    ],
    [
      'without classes',
      `<ul><li><a>Home</a></ul><main><ul>${each(BIRDS, ({ name, price, note }) => `<li><a>${name}</a> ${noted(note, () => `<i>${note}</i>`)} <b>${price}</b>`)}</ul></main>`,
    ],
    [
      'whose parts are all alike',
      `<ul>${each(BIRDS, ({ name, price, note }) => `<li><span>${name}</span> ${noted(note, () => `<span>${note}</span>`)} <span>$${price}</span>`)}</ul>`,
    ],
    [
      'whose last part may be missing',
      `<ul>${each(BIRDS, ({ name, price, note }) => `<li><b>$${price}</b> <span>${name}</span> ${noted(note, () => `<span>${note}</span>`)}`)}</ul>`,
    ],
    [
      'of a table whose rows may lack a cell',
      `<table>${each(BIRDS, ({ name, price, note }) => `<tr><td>${name}${noted(note, () => `<td>${note}`)}<td>${price}`)}</table>`,
    ],
    [
      'with hashed classes and a featured copy',
      `<aside><div class=css-9f3k1><p class=css-1a2b3>Barn owl</div></aside><section>${each(BIRDS, ({ name, price, note }) => `<div class=css-7x8y9><p class=css-1a2b3>${name}</p>${noted(note, () => `<p class=css-4c5d6>${note}</p>`)}<p class=css-0e9f8>${price}</p></div>`)}</section>`,
    ],
    [
      'with labels',
      each(
        BIRDS,
        ({ name, price, note }) =>
          `<article><h2>${name}</h2>${noted(note, () => `<p>Note: ${note}`)}<p>Price: ${price}</article>`,
      ),
    ],
    [
      'that have no element of their own',
      `<dl>${each(BIRDS, ({ name, price, note }) => `<dt>${name}${noted(note, () => `<dd class=note>${note}`)}<dd class=price>${price}`)}</dl>`,
    ],
    [
      'of two table rows each',
      `<table>${each(BIRDS, ({ name, price, note }) => `<tr class=bird><td><a>${name}</a><tr><td><b>${price}</b> ${noted(note, () => `<i>${note}</i>`)}`)}</table>`,
    ],
    ['of data', `<script type=application/ld+json>${JSON.stringify({ birds: BIRDS })}</script>`],
  ])('%s', (_, html) => {
    expect(taught([[html, { birds: BIRDS.slice(0, 2) }]], html)).toEqual({ birds: BIRDS });
  });
});

test('a row whose value cannot be read for certain is an error, not a guess', () => {
  const html = each([...BIRDS, { name: 'Emu', price: '10 to $20', note: null }], card);
  expect(() => learn([[html, { birds: BIRDS.slice(0, 2) }]])).toThrow(
    /field birds from page 1.*has no example.*birds\[5\]\.price.*"\$10 to \$20"/s,
  );
});

test('one row teaches all rows, and only the field that some lack is optional', () => {
  expect(learn([[each(BIRDS, card), { birds: BIRDS.slice(0, 1) }]])).toEqual({
    birds: {
      each: '.card',
      fields: {
        name: 'h3',
        price: { selector: '.price', type: 'number' },
        note: { selector: '.note', optional: true },
      },
    },
  });
});

test('a row may be the link itself, and may hold a list', () => {
  const html =
    '<a class=bird href=a><b>Owl</b><i>x</i><i>y</i></a><a class=bird href=b><b>Hen</b></a><a class=bird href=c><b>Kite</b><i>z</i></a>';
  const birds = [
    ['Owl', 'a', ['x', 'y']],
    ['Hen', 'b', []],
    ['Kite', 'c', ['z']],
  ].map(([name, path, tags]) => ({ name, url: `https://shop.example/birds/${path}`, tags }));
  expect(taught([[html, { birds: birds.slice(0, 2) }]], html)).toEqual({ birds });
});

test('a nested record is learned, and null makes it optional', () => {
  const sold = (name, city) => `<h1>Owl</h1><div class=seller><b>${name}</b><i class=city>${city}</i></div>`;
  const first = [sold('Ada', 'Bath'), { seller: { name: 'Ada', city: 'Bath' } }];
  expect(taught([first], sold('Bob', 'York'))).toEqual({ seller: { name: 'Bob', city: 'York' } });
  const schema = learn([first, ['<h1>Hen</h1>', { seller: null }]]);
  expect(page('<h1>Kite</h1><b>New</b>').extract(schema)).toEqual({ seller: null });
  expect(page(sold('Bob', 'York')).extract(schema)).toEqual({ seller: { name: 'Bob', city: 'York' } });
});
