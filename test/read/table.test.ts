import { describe, expect, test } from 'vitest';
import { ExtractionError, parseHtml } from '../../src/index.js';
import { thrownBy } from '../helpers/errors.js';
import { realPages } from '../helpers/pages.js';

const table = (rows, options) => parseHtml(`<table>${rows}</table>`).getTable('table', options);

test.each([
  ['th headers', '<tr><th>Id<th>Name<tr><td>0042<td>Owl', [{ Id: '0042', Name: 'Owl' }]],
  ['no th at all', '<tr><td>A<td>B<tr><td>1<td>2', [{ A: '1', B: '2' }]],
  [
    'a thead of td, and a footer written early',
    '<thead><tr><td>A<tfoot><tr><td>sum<tbody><tr><td>1',
    [{ A: '1' }, { A: 'sum' }],
  ],
  [
    'spans',
    '<tr><th>A<th>B<th>C<tr><td rowspan=2>1<td colspan="2px">2<tr><td>3<td>4',
    [
      { A: '1', B: '2', C: '2' },
      { A: '1', B: '3', C: '4' },
    ],
  ],
  [
    'rowspan 0, which ends with its group',
    '<thead><tr><th>A<th>B<tbody><tr><td rowspan=0>1<td>2<tr><td>3<tbody><tr><td>4<td>5',
    [
      { A: '1', B: '2' },
      { A: '1', B: '3' },
      { A: '4', B: '5' },
    ],
  ],
  ['a rowspan past the end', '<tr><th>A<tr><td rowspan=9 colspan=0>1', [{ A: '1' }]],
  [
    'stacked headers',
    '<tr><th rowspan=2>Name<th colspan=2>Size<tr><th>W<th>H<tr><td>a<td>1<td>2',
    [{ Name: 'a', 'Size W': '1', 'Size H': '2' }],
  ],
  [
    'repeated names',
    '<tr><th>Total<th>Total<th>Total 2<th>Total<tr><td>1<td>2<td>3<td>4',
    [{ Total: '1', 'Total 2': '2', 'Total 2 2': '3', 'Total 3': '4' }],
  ],
  [
    'a title, empty rows and a repeated header',
    '<tr><td colspan=99>Title<tr><td><td><tr><th>A<th>B<tr><td>1<td>2<tr><tr><th>A<th>B<tr><td>3<td>4',
    [
      { A: '1', B: '2' },
      { A: '3', B: '4' },
    ],
  ],
  [
    'a title in the thead',
    '<thead><tr><th colspan=2>Title<tr><th>A<th>B<tbody><tr><td>1<td>2',
    [{ A: '1', B: '2' }],
  ],
  [
    'a section row under the header',
    '<tr><th>A<th>B<tr><th colspan=2>Part<tr><td>1<td>2',
    [
      { A: 'Part', B: 'Part' },
      { A: '1', B: '2' },
    ],
  ],
  ['an empty corner and row headers', '<tr><td><th>A<tr><th>x<td>1', [{ 'Column 1': 'x', A: '1' }]],
  [
    'only row headers',
    '<tr><th>Born<td>1815<tr><th>Died<td>1852',
    [
      { 'Column 1': 'Born', 'Column 2': '1815' },
      { 'Column 1': 'Died', 'Column 2': '1852' },
    ],
  ],
  [
    'short and long rows',
    '<tr><th>A<th>B<tr><td>1<tr><td>2<td>3<td>4',
    [
      { A: '1', B: '', 'Column 3': '' },
      { A: '2', B: '3', 'Column 3': '4' },
    ],
  ],
  ['a nested table', '<tr><th>A<tr><td><table><tr><td>x<td>y<tr><td>z</table>', [{ A: 'x y\nz' }]],
  [
    'sort keys',
    '<tr><th>A<br>a<tr><td><span hidden>9</span><span style="color:red; DISPLAY : none">8</span>1',
    [{ 'A a': '1' }],
  ],
  ['a header named __proto__', '<tr><th>__proto__<tr><td>1', [JSON.parse('{"__proto__": "1"}')]],
  [
    'a row header before an empty cell',
    '<tr><th>Name<th>Score<tr><th>Ada<td><tr><th>Bob<td>5',
    [
      { Name: 'Ada', Score: '' },
      { Name: 'Bob', Score: '5' },
    ],
  ],
  [
    'only row headers, the first before an image',
    '<tr><th>Photo<td><img><tr><th>Name<td>Ada',
    [
      { 'Column 1': 'Photo', 'Column 2': '' },
      { 'Column 1': 'Name', 'Column 2': 'Ada' },
    ],
  ],
  [
    'a header of images',
    '<thead><tr><th><img><th><img><tbody><tr><td>1<td>2',
    [{ 'Column 1': '1', 'Column 2': '2' }],
  ],
  [
    'a thead that is only a title',
    '<thead><tr><th colspan=2>Specs<tbody><tr><td>W<td>2',
    [{ 'Column 1': 'W', 'Column 2': '2' }],
  ],
  ['a title without a span', '<tr><td>Updated today<tr><th>A<th>B<tr><td>1<td>2', [{ A: '1', B: '2' }]],
  ['td headers above row headers', '<tr><td>A<td>B<tr><th>1<td>2', [{ A: '1', B: '2' }]],
  ['a hidden cell', '<tr><th>item<th>qty<tr><td hidden>31<td>Hat<td>4', [{ item: 'Hat', qty: '4' }]],
  [
    'a hidden column',
    '<tr><th style="display:none">Id<th>A<tr><td style="display:none">7<td>1',
    [{ A: '1' }],
  ],
  [
    'a hidden row under a span',
    '<tr><th>A<th>B<tr><td rowspan=2>1<td>2<tr hidden><td>x<tr><td>3',
    [
      { A: '1', B: '2' },
      { A: '1', B: '3' },
    ],
  ],
  [
    'a hidden group and header',
    '<thead hidden><tr><th>X<thead><tr><th>A<tbody hidden><tr><td>x<tbody><tr><td>1',
    [{ A: '1' }],
  ],
  ['an invisible cell', '<tr><th>A<th>B<tr><td style="visibility:hidden">x<td>2', [{ A: '', B: '2' }]],
  [
    'a collapsed column',
    '<col><col style="visibility:collapse"><tr><th>A<th>X<th>B<tr><td>1<td>x<td>2',
    [{ A: '1', B: '2' }],
  ],
  [
    'a first record of th',
    '<tr><th>A<th>B<tr><th>Ada<th>x<tr><td>Bob<td>5',
    [
      { A: 'Ada', B: 'x' },
      { A: 'Bob', B: '5' },
    ],
  ],
  [
    'nothing but th',
    '<tr><th>A<th>B<tr><th>1<th>2<tr><th>3<th>4',
    [
      { A: '1', B: '2' },
      { A: '3', B: '4' },
    ],
  ],
  [
    'a first record of th under a span',
    '<tr><th>A<th colspan=2>B<tr><th>x<th>1<th>2<tr><td>y<td>3<td>4',
    [
      { A: 'x', B: '1', 'B 2': '2' },
      { A: 'y', B: '3', 'B 2': '4' },
    ],
  ],
  [
    'a first record of th under stacked headers',
    '<tr><th rowspan=2>A<th colspan=2>B<tr><th>C<th>D<tr><th>x<th>1<th>2',
    [{ A: 'x', 'B C': '1', 'B D': '2' }],
  ],
  [
    'stacked headers with a blank',
    '<tr><th><th colspan=2>B<tr><th>A<th>C<th>D<tr><td>x<td>y<td>z',
    [{ A: 'x', 'B C': 'y', 'B D': 'z' }],
  ],
  [
    'a second level of td',
    '<tr><th rowspan=2>A<th colspan=2>B<tr><td>C<td>D<tr><td>x<td>1<td>2',
    [{ A: 'x', 'B C': '1', 'B D': '2' }],
  ],
  ['a row of units', '<tr><th>A<th>Weight<tr><th><th>kg<tr><td>x<td>1', [{ A: 'x', 'Weight kg': '1' }]],
  [
    'units in the thead',
    '<thead><tr><th>A<th>B<tr><td>name<td>kg<tbody><tr><td>x<td>1',
    [{ 'A name': 'x', 'B kg': '1' }],
  ],
  [
    'a record in the thead',
    '<thead><tr><th>A<th>B<tr><td>x<td>1<tbody><tr><td>y<td>2',
    [
      { A: 'x', B: '1' },
      { A: 'y', B: '2' },
    ],
  ],
  [
    'a td in the corner',
    '<tr><td>Town<th>2021<th>2020<tr><th>Ely<td>1<td>2',
    [{ Town: 'Ely', 2021: '1', 2020: '2' }],
  ],
  ['a td in the corner of two columns', '<tr><td>A<th>B<tr><td>1<td>2', [{ A: '1', B: '2' }]],
  ['a td in the far corner', '<tr><th>A<th>B<td>C<tr><th>1<td>2<td>3', [{ A: '1', B: '2', C: '3' }]],
  ['a td in the corner, and no records', '<tr><td>A<th>B<th>C', []],
  [
    'row headers in the second column',
    '<tr><td>1<th>x<tr><td>2<th>y',
    [
      { 'Column 1': '1', 'Column 2': 'x' },
      { 'Column 1': '2', 'Column 2': 'y' },
    ],
  ],
  ['a thead written last', '<tbody><tr><td>1<tr><td>2<thead><tr><th>A', [{ A: '1' }, { A: '2' }]],
  [
    'a second thead',
    '<thead><tr><th>A<tbody><tr><td>1<thead><tr><th>B<tbody><tr><td>2',
    [{ A: '1' }, { A: 'B' }, { A: '2' }],
  ],
  ['a thead that is never closed', '<thead><tr><th>A<tr><td>x<tr><td>y', [{ A: 'x' }, { A: 'y' }]],
  [
    'a thead of td that is never closed',
    '<thead><tr><td>A<tr><td>x<tfoot><tr><td>y',
    [{ A: 'x' }, { A: 'y' }],
  ],
  ['a value that equals its header', '<tr><th>Name<tr><td>Name', [{ Name: 'Name' }]],
  [
    'records of words in the thead',
    '<thead><tr><th>A<tr><td>x<tr><td>y<tbody><tr><td>z',
    [{ A: 'x' }, { A: 'y' }, { A: 'z' }],
  ],
  [
    'a td in the corner, and a total in th',
    '<tr><td>A<th>B<tr><td>x<td>1<tr><td>sum<th>1',
    [
      { A: 'x', B: '1' },
      { A: 'sum', B: '1' },
    ],
  ],
  [
    'a td in the corner of stacked headers',
    '<tr><td rowspan=2>A<th colspan=2>B<tr><th>2020<th>2021<tr><td>x<td>1<td>2',
    [{ A: 'x', 'B 2020': '1', 'B 2021': '2' }],
  ],
  ['a header alone', '<thead><tr><th>A', []],
  ['nothing', '', []],
])('a table with %s', (_, rows, records) => {
  expect(table(rows)).toEqual(records);
});

test('header: false gives every row as an array', () => {
  expect(table('<tr><th colspan=2>T<tr><td><tr><td>1<td>2', { header: false })).toEqual([
    ['T', 'T'],
    ['1', '2'],
  ]);
});

test('the table may be the node, inside it, or a group of rows', () => {
  const page = parseHtml('<div><table><tr><th>A<tr><td>1<tr class=end><td>2</table></div><p>');
  expect(page.getTable()).toEqual([{ A: '1' }, { A: '2' }]);
  expect(page.getNode('table').getTable({ header: false })).toHaveLength(3);
  expect(page.getTable('tbody:before(.end)')).toEqual([{ A: '1' }]);
  expect(() => page.getTable('p')).toThrow(ExtractionError);
  expect(() => page.getTable({ headers: false })).toThrow('Did you mean header?');
});

test('a part of a table has the header of the whole', () => {
  const page = parseHtml('<table><thead><tr><th>A<th>B<tbody><tr><td>1<td>2<tbody><tr><td>3');
  expect(page.findAll('tbody').map((body) => body.getTable())).toEqual([
    [{ A: '1', B: '2' }],
    [{ A: '3', B: '' }],
  ]);
});

test.each(['hidden', 'style="visibility:hidden"'])(
  'a table that is %s gives its rows when asked',
  (hiding) => {
    const page = parseHtml(
      `<table ${hiding}><thead><tr><th>A<tbody><tr hidden><td>x<tr><td>1<i hidden>0</i>`,
    );
    expect(page.getTable()).toEqual([{ A: '1' }]);
    expect(page.getTable('tr:merge')).toEqual([{ A: '1' }]);
    expect(page.getTable({ columns: { A: {} } })).toEqual([{ A: '1' }]);
  },
);

test(':nth-cell counts columns in the same grid', () => {
  const page = parseHtml('<table><tr><td rowspan=2>a<td hidden>x<td>b<tr hidden><td>y<td>z<tr><td>c</table>');
  expect(page.getValues('tr:nth-cell(1)')).toEqual(['b', 'c']);
  expect(page.getValue('tr:last:nth-cell(0)')).toBe('a');
  expect(page.getValue('tbody:after([hidden]) > tr:nth-cell(1)')).toBe('c');
  expect(page.getNode('tr[hidden]').getValue('/:nth-cell(1)')).toBe('z');
  expect(() => page.getValue('tr[hidden]:nth-cell(1)')).toThrow('passed over hidden rows');
});

describe('columns', () => {
  const page = parseHtml(
    `<table><tr><th>Name<th>Note<th>Unit<br>price<tr><th colspan=3>Sales in 2021
    <tr><td><a href=/owl>Owl</a><td data-id=7><i hidden>key</i>new<td>$12.50
    <tr><td><td><td><tr><td><a href=/hen><img src=hen.jpg></a></table>`,
    { url: 'https://shop.example/' },
  );
  const read = (columns) => page.getTable('table', { columns });

  test('each field is read from the cell under its header', () => {
    expect(
      read({ 'Unit price': { type: 'number', optional: true }, Name: { selector: 'a', type: 'url' } }),
    ).toEqual([
      { 'Unit price': 12.5, Name: 'https://shop.example/owl' },
      { 'Unit price': null, Name: 'https://shop.example/hen' },
    ]);
  });

  test.each([
    [{}, 'new'],
    [{ regex: /^.../ }, 'new'],
    ['i', 'key'],
    [{ attribute: 'data-id' }, '7'],
    [{ type: 'html' }, '<i hidden="">key</i>new'],
    [{ fields: { key: 'i' } }, { key: 'key' }],
  ])('the field %j gives %j', (field, value) => {
    expect(read({ Note: field })).toEqual([{ Note: value }]);
  });

  test('an unknown header is an error that lists the headers, even for an optional field', () => {
    expect(() => read({ name: { optional: true } })).toThrow(
      'has no column "name". Did you mean Name? Its headers are "Name", "Note", "Unit price".',
    );
  });

  test('a missing value names its row and column', () => {
    expect(thrownBy(() => read({ Name: { selector: 'a', type: 'url' }, Note: {} }))).toMatchObject({
      path: '[1].Note',
    });
  });

  test('wrong options are refused', () => {
    expect(() => read({ Name: { typo: 1 } })).toThrow('Unknown option "typo" for the field Name');
    expect(() => page.getTable({ header: false, columns: {} })).toThrow(TypeError);
  });
});

test('every table of the real pages gives records of strings with the same keys', () => {
  const tables = realPages().flatMap(({ html }) => parseHtml(html).findAll('table'));
  expect(tables.length).toBeGreaterThan(500);
  for (const records of tables.map((element) => element.getTable())) {
    expect(new Set(records.map((record) => Object.keys(record).join())).size).toBeLessThan(2);
    expect(records.flatMap(Object.values).filter((value) => typeof value !== 'string')).toEqual([]);
  }
});
