// A schema must follow a value that has moved, and find nothing where the value is gone.

import { describe, expect, test } from 'vitest';
import { ExtractionError } from '../../src/index.js';
import { learn, page, taught } from '../helpers/learning.js';

const rows =
  (write, before = '', after = '') =>
  (facts) =>
    before + facts.map(([label, value], at) => write(label, value, at)).join('') + after;

const LAYOUTS = [
  ['bold labels on lines of their own', rows((label, value) => `<b>${label}</b><br>${value}<br>`, '<div>')],
  [
    'a cell for the colon',
    rows((label, value) => `<tr><td><font>${label}</font><td>:<td>${value}`, '<table>'),
  ],
  ['labels in the row above', rows((label, value) => `<tr><td><b>${label}</b><tr><td>${value}`, '<table>')],
  ['lines of plain text', rows((label, value) => `${label}: ${value}<br>`, '<div class=info>')],
  ['one line with bars', rows((label, value) => `${label}: ${value} | `, '<p class=meta>')],
  ['links after plain labels', rows((label, value) => `${label}: <a>${value}</a><br>`, '<div>')],
  ['colons outside the labels', rows((label, value) => `<li><b>${label}</b>: ${value}`, '<ul>')],
  [
    'pairs with one class for all values',
    rows((label, value) => `<div><span>${label}</span><span class=figure>${value}</span></div>`),
  ],
  [
    'generated ids',
    rows((label, value, at) => `<tr><td>${label}<td id=ctl00_ctl0${at}_lblValue>${value}`, '<table>'),
  ],
  [
    'labels with tooltips',
    rows(
      (label, value) =>
        `<dt>${label} <span class=tip>As the papers of this item state it, if it has any papers.</span><dd>${value}`,
      '<dl>',
    ),
  ],
  [
    'pictures for labels',
    rows((label, value) => `<div><img alt=${label} src=a.gif> <span>${value}</span></div>`),
  ],
  [
    'icons for labels',
    rows((label, value) => `<div><i class="fa fa-${label.toLowerCase()}"></i> <span>${value}</span></div>`),
  ],
];

function read(schema, html) {
  try {
    return page(html).extract(schema).value;
  } catch (error) {
    if (error instanceof ExtractionError) return null;
    throw error;
  }
}

describe.each([1, 2])('taught on %i pages, a value is followed by', (count) => {
  /** `write` takes the value, which may be null, whether there is more before it, and a number for the page. */
  const follows = (write, [first, second, third]) => {
    const schema = learn(
      [first, second].slice(0, count).map((value, at) => [write(value, false, at), { value }]),
    );
    expect(read(schema, write(third, true, 2))).toBe(third);
    expect(read(schema, write(null, false, 3))).toBe(null);
  };
  const FIRMS = ['Acme Ltd', 'Zed Books', 'Jo and Sons'];
  const PHONES = ['(212) 555-0100', '(415) 555-0199', '(907) 555-0111'];
  const SIZES = ['big', 'small', 'huge', 'tiny'];
  const when = (condition, html) => (condition ? html : '');

  test.each(LAYOUTS)('its label, among %s', (_, layout) => {
    const facts = (value, more, at) => [
      ['Note', more && 'new'],
      ['Size', SIZES[at]],
      ['Firm', value],
      ['Age', 'old'],
    ];
    follows((...page) => layout(facts(...page).filter(([, value]) => value)), FIRMS);
  });

  test.each([
    [
      'the header of its column',
      FIRMS,
      (value, _, at) =>
        `<table><tr><th>Size${when(value, '<th>Firm')}<th>Age<tr><td>${SIZES[at]}${when(value, `<td>${value}`)}<td>old`,
    ],
    [
      'a small word before it',
      FIRMS,
      (value, more) =>
        `<div class=top><h1>Owls</h1>${when(more, '<a>New</a>')} ${when(value, `by <a>${value}</a>`)} <a>Reviews</a>`,
    ],
    [
      'its label in the plural',
      FIRMS,
      (value, more) =>
        `<p><b>Size:</b> <a>big</a>${when(value, `<b>Maker${when(more, 's')}:</b> <a>${value}</a>`)}`,
    ],
    [
      'its heading, without the badge',
      FIRMS,
      (value, more) =>
        `<div id=main>${when(value, `<h2>${value} ${when(!more, '<i class=star>Choice</i>')}</h2>`)}<p>Text`,
    ],
    [
      'its shape, among lines',
      PHONES,
      (value, more, at) =>
        `<div class=place>${at} High St<br>${when(more, 'Suite 4<br>')}${when(value, `${value}<br>`)}Open late`,
    ],
    [
      'its shape, among blocks',
      PHONES,
      (value, more, at) =>
        `<div class=place><p>${at} High St${when(more, '<p>Suite 4')}${when(value, `<p>${value}`)}<p>Open late`,
    ],
    [
      'its currency',
      ['$24,100', '$8,995', '$102,000'],
      (value, more) => `<p>${when(more, '<b>New!</b>')} ${when(value, `<b>${value}</b>`)} <b>Red</b>`,
    ],
  ])('%s', (_, values, write) => follows(write, values));
});

test('a value that begins with its label is followed by that', () => {
  const player = (...facts) => `<ul>${facts.map((fact) => `<li>${fact}`).join('')}</ul>`;
  const schema = learn([[player('Born: 1980', 'Height: 6-9', 'Weight: 200'), { height: 'Height: 6-9' }]]);
  expect(page(player('Height: 7-0', 'Weight: 250')).extract(schema)).toEqual({ height: 'Height: 7-0' });
  expect(() => page(player('Born: 1975', 'Weight: 250')).extract(schema)).toThrow(ExtractionError);
});

test('a number is not read from a whole row, where a name may have digits', () => {
  const table = (rows) => `<table><tr><th>Name<th>Price${rows}</table>`;
  const birds = [
    { name: 'Owl', price: 12 },
    { name: 'Hen', price: 3 },
  ];
  const example = table('<tr><td>Owl<td>12<tr><td>Hen<td>3<tr><td>Jay<td>');
  expect(taught([[example, { birds }]], table('<tr><td>Kite 51<td>'))).toEqual({
    birds: [{ name: 'Kite 51', price: null }],
  });
});

test('the whole page is not taken for a value that two templates hold differently', () => {
  const examples = [
    ['<h1>Barn owl</h1>', { title: 'Barn owl' }],
    ['<h2>Hen</h2>', { title: 'Hen' }],
  ];
  expect(() => taught(examples, '<p>Not found')).toThrow('No one selector gives "Hen"');
});

test.each([
  [
    "a dash before the site's name",
    '<title>Owl - Shop</title>',
    '<title>Hen - Red - Shop</title>',
    'Hen - Red',
  ],
  ['a year in brackets', '<h1>Owl (2004)</h1>', '<h1>Hen (Red) (1999)</h1>', 'Hen (Red)'],
  [
    'a headline above the name in its microdata',
    '<h1>Owl</h1><div itemprop=name>Owl</div>',
    '<h1>Our best hen</h1><div itemprop=name>Hen</div>',
    'Hen',
  ],
])('a title is told from %s', (_, example, html, title) => {
  expect(taught([[example, { title: 'Owl' }]], html, { from: 'markup' })).toEqual({ title });
});

test('a few small words before a link are its label', () => {
  const film = (credit) => `<div>${credit}With <a href=/1>Bo Ek</a></div>`;
  const examples = [[film('A film by <a href=/2>Ann Reed</a><br>'), { director: 'Ann Reed' }]];
  expect(() => taught(examples, film(''))).toThrow('No result');
});
