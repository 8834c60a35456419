import { expect, test } from 'vitest';
import { expectFaithful, expectMarkdown, parse } from '../../helpers/markdown.js';

const HEAD = '| A | B |\n| --- | --- |\n';

test.each([
  ['<tr><th>A<th>B<tr><td>1<td><b>2</b>', `${HEAD}| 1 | **2** |`],
  ['<tr><td>A<td>B<tr><td>1<td>2', `${HEAD}| 1 | 2 |`],
  ['<tr><th>A<td>1<tr><th>B<td>2', '|  |  |\n| --- | --- |\n| A | 1 |\n| B | 2 |'],
  ['<caption>C</caption><tr><th>A<th>B', `C\n\n${HEAD.trim()}`],
  ['<tr><th>A<th>B<tr><td>1', `${HEAD}| 1 |  |`],
  ['<tr><th>A<th>B<tr><td colspan=2>1', `${HEAD}| 1 |  |`],
  ['<tr><th>A<th>B<tr><td rowspan=2>1<td>2<tr><td>3', `${HEAD}| 1 | 2 |\n|  | 3 |`],
  ['<tr><th>A<th>B<tr><td>a|b<td><code>c|d</code>', `${HEAD}| a\\|b | \`c\\|d\` |`],
  ['<tr><th>A<th>B<tr><td>a<br>b<td><p>c<ul><li>d<li>e</ul>', `${HEAD}| a b | c d e |`],
  ['<tr><th>A<th>B<tr><td><td><tr><td>1<td>2', `${HEAD}| 1 | 2 |`],
  ['<tr><th>A<th><th>B<tr><td>1<td> <td>2', `${HEAD}| 1 | 2 |`],
  ['<tr><th>A<th>B<tr><td>1<td hidden>x<td>2', '| A |  | B |\n| --- | --- | --- |\n| 1 | x | 2 |'],
  ['<tr><th hidden>A<th>B<tr hidden><td hidden>1<td>2', `${HEAD}| 1 | 2 |`],
  ['<tr><th>A<tr><td>1<td hidden>2<td hidden>3', '| A |  |  |\n| --- | --- | --- |\n| 1 | 2 | 3 |'],
])('a table of data: %s', (rows, expected) => expectFaithful(`<table>${rows}</table>`, expected));

test.each([
  ['<table><tr><td>a<td>b</table>', 'a\n\nb'],
  ['<table><tr><td>a<tr><td>b</table>', 'a\n\nb'],
  ['<table role=presentation><tr><td>a<td>b<tr><td>c<td>d</table>', 'a\n\nb\n\nc\n\nd'],
  ['<table><tr><td><h1>a</h1><td>b<tr><td>c<td>d</table>', '# a\n\nb\n\nc\n\nd'],
  ['<table><tr><td><ul><li>a</ul><td>b<tr><td>c<td>d</table>', '- a\n\nb\n\nc\n\nd'],
  ['<table><tr><td>a<td><table><tr><th>A<th>B</table></table>', `a\n\n${HEAD.trim()}`],
])('a table that lays out the page gives each cell as blocks: %s', expectFaithful);

test('the caption and the head come first and the foot last, wherever they are written', () => {
  expectMarkdown(
    '<table><tfoot><tr><td>3<td>4<tbody><tr><td>1<td>2<thead><tr><th>A<th>B<caption>C</table>',
    `C\n\n${HEAD}| 1 | 2 |\n| 3 | 4 |`,
  );
});

test('a table stays inside its list item', () => {
  expectFaithful('<ul><li><table><tr><th>A<tr><td>1</table></ul>', '- | A |\n  | --- |\n  | 1 |');
});

test.each([
  ['a huge span', '<th colspan=1000>A<th>B'],
  ['one very long row', '<th>A'.repeat(500)],
  ['very many hidden cells', `${'<th hidden>A'.repeat(500)}<th>B`],
])('%s does not make huge Markdown', (_, cells) => {
  const html = `<table><tr>${cells}${'<tr><td>1'.repeat(500)}</table>`;
  expect(parse(html).getMarkdown().length).toBeLessThan(html.length * 2);
});
