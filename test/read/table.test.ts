import { expect, test } from 'vitest';
import { ExtractionError, parseHtml } from '../../src/index.js';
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

test('every table of the real pages gives records of strings with the same keys', () => {
  const tables = realPages().flatMap(({ html }) => parseHtml(html).findAll('table'));
  expect(tables.length).toBeGreaterThan(500);
  for (const records of tables.map((element) => element.getTable())) {
    expect(new Set(records.map((record) => Object.keys(record).join())).size).toBeLessThan(2);
    expect(records.flatMap(Object.values).filter((value) => typeof value !== 'string')).toEqual([]);
  }
});
