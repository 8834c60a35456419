import { describe, expect, test } from 'vitest';
import { learn, page, taught } from '../helpers/learning.js';

const fill = (template, text) => template.replaceAll('§', text);

test('two pages teach a title, a price and tags', () => {
  const owl = (title, price, ...tags) =>
    `<nav><a href=/>Shop</a> <a>${title}</a></nav><h1>${title}</h1><p class=price>$${price}</p>
     <ul class=tags>${tags.map((tag) => `<li>${tag}`).join('')}</ul><ul><li>Help<li>Terms</ul>`;
  const schema = learn([
    [owl('Barn owl', '1,299', 'night', 'farm'), { title: 'Barn owl', price: 1299, tags: ['night', 'farm'] }],
    [owl('Tawny owl', '850', 'wood'), { title: 'Tawny owl', price: 850, tags: ['wood'] }],
  ]);
  expect(schema).toEqual({
    title: 'h1',
    price: { selector: '.price', type: 'number', locale: 'en' },
    tags: { each: '.tags li' },
  });
  expect(page(owl('Snowy owl', '2,000.50', 'a', 'b', 'c')).extract(schema)).toEqual({
    title: 'Snowy owl',
    price: 2000.5,
    tags: ['a', 'b', 'c'],
  });
});

describe('one example teaches a text', () => {
  test.each([
    ['in an element', '<p>Hello<p class=maker>§'],
    ['after a bold label', '<p><b>Ref:</b> 1<br><b>Maker:</b> §<br><b>Size:</b> big'],
    ['after a label in the same text', '<ul><li>Size: big<li>Maker: §</ul>'],
    ['in the next cell', '<table><tr><td>Size<td>big<tr><td>Maker<td>§</table>'],
    ['in a definition', '<dl><dt>Size<dd>big<dt>Made by<dd>§</dl>'],
    ['in an element after bare text', '<p>Size: <i>big</i> Maker: <i>§</i>'],
    ['before its label', '<div><b>big</b><i>Size</i></div><div><b>§</b><i>Maker</i></div>'],
    ['within a sentence', '<p class=byline>Made by § in 1999.'],
    ['after a label with a number', '<p class=info>Line-1: first<br>Line-2: §'],
    ['as the last part of a line', '<p class=info>Owl | Bird | §'],
    ['as a middle part of a line', '<p class=info>Owl | Bird | § | Old'],
    ['before a small word', '<h1>§ an owl</h1>'],
    ['in brackets', '<h1>Barn owl (§)</h1>'],
    ['before the name of the site', '<title>§ - The Owl Shop</title>'],
    ['beside a badge', '<h1>§ <span class=badge>New</span></h1>'],
    ['on a line of its own', '<p class=imprint>§<br>June 2009'],
    ['in an attribute', '<div data-maker="§">Owl</div>'],
    ['in a meta tag', '<meta name=robots content=all><meta property=og:brand content="§">'],
    ['in a part of an attribute', '<img src=a.png alt="Photo by §">'],
    [
      'in JSON-LD',
      '<script type=application/ld+json>{"@type":"Product","name":"Owl","brand":{"name":"§"}}</script>',
    ],
    ['after a label with a quote and a backslash', "<p><b>It's a\\:</b> §<p><b>Other:</b> x"],
  ])('%s', (_, template) => {
    expect(
      taught([[fill(template, 'Acme Ltd'), { maker: 'Acme Ltd' }]], fill(template, 'Jean-Luc and Sons')),
    ).toEqual({
      maker: 'Jean-Luc and Sons',
    });
  });
});

describe('one example teaches', () => {
  test.each([
    ['a price', '<p class=a>§', '$1,299.00', 1299, '$5.50', 5.5],
    ['a German price', '<p class=a>§', '1.299,50 €', 1299.5, '7,25 €', 7.25],
    ['a scaled number', '<p class=a>§ views', '1.2M', 1200000, '15K', 15000],
    ['a negative number', '<p class=a>§', '−4 °C', -4, '12 °C', 12],
    ['zero', '<p class=a>§ left', '0', 0, '12', 12],
    ['one number of several', '<p class=a>§ reviews', '4.5 stars, 1,200', 1200, '3 stars, 17', 17],
    ['one number of several, with a scale', '<p class=a>4.5 stars, § reviews', '850', 850, '1.2k', 1200],
    ['one number of several, with a sign', '<p class=a>Wind 3, § degrees', '14', 14, '-4', -4],
    ['a price as text, without its zero cents', '<p class=a>§', '$1,299.00', '1,299', '$12.50', '12.50'],
    [
      'a text around a footnote',
      '<p class=a>§',
      'Barn<sup>[1]</sup> owl',
      'Barn owl',
      'Hen<sup>[2]</sup>',
      'Hen',
    ],
    [
      'a round price with raised cents',
      '<p class=sum>§',
      '<b class=value>$12</b><sup>00</sup>',
      12,
      '<b class=value>$7</b><sup>50</sup>',
      7.5,
    ],
    ['a price with raised cents', '<p class=a>§', '$12<sup>99</sup>', 12.99, '$7<sup>50</sup>', 7.5],
    ['a number in an attribute', '<p data-stock=§>Owl', '14', 14, '3', 3],
    ['a number in a link', '<a class=a href="/item/§/view">Owl</a>', '5521', 5521, '17', 17],
    ['a number as text', '<p class=a>§', '$1,299', '1,299', '$85.50', '85.50'],
    ['a date in words', '<p class=a>Posted §', 'May 1, 2024', '2024-05-01', 'June 23, 2009', '2009-06-23'],
    ['a date with the day first', '<p class=a>§', '03/04/2024', '2024-04-03', '05/06/2021', '2021-06-05'],
    ['a date with the month first', '<p class=a>§', '3/4/24', '2024-03-04', '5/6/21', '2021-05-06'],
    ['a date in French', '<p lang=fr class=a>§', '1 mai 2024', '2024-05-01', '2 août 2020', '2020-08-02'],
    [
      'a stated time',
      '<time datetime=§>then</time>',
      '2024-05-01T10:00:00Z',
      '2024-05-01T10:00:00Z',
      '2020-01-02T03:04:05Z',
      '2020-01-02T03:04:05Z',
    ],
    [
      'the day of a stated time',
      '<time datetime=§>then</time>',
      '2024-05-01T10:00:00Z',
      '2024-05-01',
      '2020-01-02T03:04:05Z',
      '2020-01-02',
    ],
    [
      'one date of two',
      '<p class=a>Posted 2 May 2020, updated §',
      '1 June 2024',
      '2024-06-01',
      '9 July 2021',
      '2021-07-09',
    ],
    [
      'a link',
      '<a href=/>Home</a><a class=a href=§>More</a>',
      'barn',
      'https://shop.example/birds/barn',
      '/x?y',
      'https://shop.example/x?y',
    ],
    [
      'a lazy image',
      '<img src=logo.png><img class=a src=blank.gif data-src=§>',
      'barn.jpg',
      'https://shop.example/birds/barn.jpg',
      '/t.jpg',
      'https://shop.example/t.jpg',
    ],
    [
      'an address',
      '<a href=/>Home</a><a href=mailto:§>Write</a>',
      'a@b.example',
      'a@b.example',
      'c@d.example',
      'c@d.example',
    ],
    [
      'a text whatever its whitespace',
      '<p class=a>§',
      'Barn\n <b>owl</b>&nbsp;chick',
      ' Barn  owl\tchick ',
      'Hen',
      'Hen',
    ],
    [
      'a text of several lines',
      '<div class=a>§</div>',
      '<p>One.<p>Two.',
      'One. Two.',
      '<p>A<p>B<p>C',
      'A\nB\nC',
    ],
    ['a text without spaces between words', '<p class=a>作者：§', '山田太郎', '山田太郎', '鈴木', '鈴木'],
  ])('%s', (_, template, written, value, otherWritten, other) => {
    expect(taught([[fill(template, written), { value }]], fill(template, otherWritten))).toEqual({
      value: other,
    });
  });
});

describe('the schema prefers', () => {
  test.each([
    ['a meaningful class to a generated one', '<p class="css-1x9k2z maker">Acme', '.maker'],
    ['a meaningful class to one for looks', '<p class="mt-4 text-lg brand">Acme', '.brand'],
    ['itemprop to a class', '<p class=brand itemprop=brand>Acme', '[itemprop=brand]'],
    ['a class to the id of one page', '<p id=item-48213 class=brand>Acme', '.brand'],
    ['the stem of a built name to all of it', '<p>x<p class=Card_maker__x7Kp2>Acme', '[class*=Card_maker__]'],
    [
      'a label to a position',
      '<table><tr><th>Firm<td>Acme<tr><th>Size<td>big</table>',
      "th:text-is('Firm') + td",
    ],
    [
      'a label to a class that others have',
      '<dl><dt>Firm<dd class=spec>Acme<dt>Size<dd class=spec>big</dl>',
      "dt:text-is('Firm') + dd",
    ],
    ['the content to the breadcrumbs', '<nav><b class=crumb>Acme</b></nav><p class=firm>Acme', '.firm'],
    ['the stable end of a generated id', '<p id=ctl00_ctl03_lblFirm>Acme<p>x', '[id$=_lblFirm]'],
    ['looks to a position', '<font size=4>Owl</font><font size=2>Acme</font>', "font[size='2']"],
    ['the main heading to its class', '<h1 class=headline>Acme</h1>', 'h1'],
    ['a class to one that repeats the value', '<p class="maker-acme firm">Acme', '.firm'],
  ])('%s', (_, html, maker) => {
    expect(learn([[html, { maker: 'Acme' }]])).toEqual({ maker });
  });
});

test('null makes a field optional, and a page without the value gives nothing rather than the neighbour', () => {
  const specs = (...rows) =>
    `<table class=specs>${rows.map(([a, b]) => `<tr><td>${a}<td>${b}`).join('')}</table>`;
  const examples = [
    [specs(['Colour', 'red'], ['Mass', '2 kg'], ['Age', 'old']), { weight: '2 kg' }],
    [specs(['Colour', 'blue']), { weight: null }],
  ];
  expect(taught(examples, specs(['Colour', 'tan'], ['Age', 'new']))).toEqual({ weight: null });
  expect(taught(examples, specs(['Mass', '5 kg']))).toEqual({ weight: '5 kg' });
});

test('a value is found among hundreds like it', () => {
  const cards = Array.from({ length: 500 }, (_, at) => `<li>May ${(at % 28) + 1}, 2024<b>$5</b>`).join('');
  const html = (date, price) =>
    `<ul>${cards}</ul><p class=added>Added on ${date}<p class=price>Only $${price}`;
  const record = { added: '2024-09-03', price: 5 };
  expect(taught([[html('September 3, 2024', 5), record]], html('June 1, 2020', 7))).toEqual({
    added: '2020-06-01',
    price: 7,
  });
});

test('the text before a child is learned, though one example has no child', () => {
  const examples = [
    ['<p class=note>Shy', { note: 'Shy' }],
    ['<p class=note>Loud <i>at night</i> and by day', { note: 'Loud' }],
  ];
  expect(taught(examples, '<p class=note>Rare <b>here</b> and there')).toEqual({ note: 'Rare' });
});

test('text that varies is no anchor', () => {
  const card = (name, city) => `<div><b>${name}</b><span>${city}</span></div>`;
  const examples = [
    [card('Ada', 'London'), { city: 'London' }],
    [card('Bob', 'Paris'), { city: 'Paris' }],
  ];
  expect(taught(examples, card('Eve', 'Rome'))).toEqual({ city: 'Rome' });
});

test('a second example settles which of two copies is meant', () => {
  const prices = (list, sale) => `<p class=list-price>${list}<p class=ours>${sale}`;
  const examples = [
    [prices(10, 10), { price: 10 }],
    [prices(20, 15), { price: 15 }],
  ];
  expect(taught(examples, prices(9, 7))).toEqual({ price: 7 });
});

describe('a boolean is learned from', () => {
  test.each([
    ['an element that is there or not', '<p>Owl<b class=sold-out>Gone</b>', '<p>Owl'],
    ['a class that is there or not', '<p class="item sold">Owl', '<p class=item>Owl'],
    ['a text', '<p class=stock>Sold out', '<p class=stock>Ready'],
    ['an attribute', '<p data-sold=true>Owl', '<p data-sold=false>Owl'],
    [
      'a link to a term',
      '<link itemprop=availability href=https://schema.org/SoldOut>',
      '<link itemprop=availability href=https://schema.org/InStock>',
    ],
    [
      'data',
      '<script type=application/ld+json>{"soldOut":true}</script>',
      '<script type=application/ld+json>{"soldOut":false}</script>',
    ],
  ])('%s', (_, yes, no) => {
    expect(taught([[yes, { soldOut: true }]], no)).toEqual({ soldOut: false });
    const both = [
      [no, { soldOut: false }],
      [yes, { soldOut: true }],
    ];
    expect(taught(both, `<p>Banner</p>${yes}`)).toEqual({ soldOut: true });
  });
});
