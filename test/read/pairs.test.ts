import { expect, test } from 'vitest';
import { ExtractionError, parseHtml } from '../../src/index.js';

test.each([
  ['<dl><dt>A:<dd>1<dt>B :<dd>2:<dt>C：<dd>3<dt>At 10:30<dd>4', { A: '1', B: '2:', C: '3', 'At 10:30': '4' }],
  ['<dl><div><dt>A<dd>1</div><div><dt>B</div><div><dt>C<dd>3</div>', { A: '1', B: '', C: '3' }],
  ['<dl><dt>A<dt>B<dd>1<dd>2', { A: '1\n2', B: '1\n2' }],
  ['<dl><dd>0<dt>A<dd>1<dt>A<dd>2<dt><dd>3<dt><dd>', { 'Item 1': '0', A: '1', 'A 2': '2', 'Item 4': '3' }],
  ['<dl><dt>A<dd><dl><dt>x<dd>y</dl><dt>B<dd>2', { A: 'x\ny', B: '2' }],
  ['<dl><dt hidden>X<dd hidden>0<dt>A<dd hidden>1<dt>B<dd hidden>x<dd>2<i hidden>0</i>', { A: '1', B: '2' }],
  ['<dl hidden><dt>__proto__<dd>1', JSON.parse('{"__proto__": "1"}')],
  ['<dl></dl>', {}],
  ['<table><tr><td>A:<td>1<tr><td>B<td><tr><td>C', { A: '1', B: '', C: '' }],
  ['<table><tr><th>A<td>1<tr hidden><th>X<td>0<tr><th>B<td hidden>0<td>2', { A: '1', B: '2' }],
  ['<table><tr><th>A<th>1<tr><th>B<th>2', { A: '1', B: '2' }],
  ['<table><tr><th>Name<th>Value<tr><td>A<td>1', { A: '1' }],
  ['<table><thead><tr><td>Name<td>Value<tbody><tr><td>A<td>1', { A: '1' }],
  ['<table><thead><tr><th>A<td>1<tr><th>B<td>2', { A: '1', B: '2' }],
  ['<table><tr><th colspan=2>Specs<tr><th>A<td>1<tr><td colspan=2>More<tr><th>B<td>2', { A: '1', B: '2' }],
  ['<table><tr><th rowspan=2>A<td>1<tr><td>2', { A: '1\n2' }],
  [
    '<table><tr><th>A<td>1<th>B<td>2<tr><td>C:<td>3<td>D:<td>4<tr><th>E<td colspan=3>5',
    { A: '1', B: '2', C: '3', D: '4', E: '5' },
  ],
  ['<table><tr><td><img><td>A<td>:<td>1', { A: '1' }],
])('%s gives %j', (html, pairs) => {
  expect(parseHtml(html).getPairs()).toEqual(pairs);
});

test('the list may be the node, inside it, or a group', () => {
  const page = parseHtml('<div><dl><dt>A<dd>1<dt class=b>B<dd>2</dl></div>');
  expect(page.getPairs('div')).toEqual({ A: '1', B: '2' });
  expect(page.getNode('dl').getPairs()).toEqual({ A: '1', B: '2' });
  expect(page.getPairs('dl:before(.b)')).toEqual({ A: '1' });
});

test.each([
  ['<p>A: 1', 'is no dl or table'],
  ['<table><tr><td>A<td>1<td>2', 'more than a label and a value in the row "A | 1 | 2"'],
  ['<table><tr><th>A<th>B<th>C<tr><td>1<td><td>3', 'more than a label and a value'],
  ['<table><tr><td>A<td>1<td>B<td>2', 'more than a label and a value'],
  ['<table><tr><td>A<tr><td>B', 'has only one column'],
])('%s is an error', (html, message) => {
  expect(() => parseHtml(html).getPairs()).toThrow(ExtractionError);
  expect(() => parseHtml(html).getPairs()).toThrow(message);
});
