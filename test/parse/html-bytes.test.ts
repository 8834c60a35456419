import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LimitError, parseHtml } from '../../src/index.js';
import { byteSoup } from '../helpers/soup.js';
import { ourTree, stockTree, treesOfBytes } from '../helpers/trees.js';

const LEGACY = [
  ...[2, 3, 4, 5, 6, 7, 8, '8-i', 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
  ...['ibm866', 'koi8-r', 'koi8-u', 'macintosh', 'x-mac-cyrillic', 'x-user-defined'],
  ...['gbk', 'gb18030', 'big5', 'euc-jp', 'iso-2022-jp', 'shift_jis', 'euc-kr', 'utf-16le', 'utf-16be'],
];

function expectSameTree(bytes, encoding) {
  const [ours, stock] = treesOfBytes(bytes, encoding);
  expect(ours).toBe(stock);
}

describe("the tree from bytes equals stock parse5's from the decoded text", () => {
  test('on tag soup with valid and invalid UTF-8', () => {
    const isSame = (bytes) => expectSameTree(bytes, 'utf-8');
    fc.assert(fc.property(byteSoup, isSame), { seed: 1, numRuns: 2000 });
  });

  test.each(LEGACY)('in %s', (encoding) => {
    const everyByte = Array.from({ length: 255 }, (_, index) => String.fromCharCode(index + 1));
    const html = everyByte.map((byte) => `<p a${byte}="${byte}">${byte}<!--${byte}--></p>`).join('');
    expectSameTree(Buffer.from(`<body>${html}`, 'latin1'), encoding);
    const isSame = (bytes) => expectSameTree(bytes, encoding);
    fc.assert(fc.property(byteSoup, isSame), { seed: 1, numRuns: 20 });
  });

  test('when the page is cut at any byte', () => {
    const bytes = Buffer.from('\ufeff\ufeff<p é="€">\ufeff😀&amp;<!--é--><script>€</script><é-😀>é');
    for (let end = 0; end <= bytes.length; end++) expectSameTree(bytes.subarray(0, end), 'utf-8');
  });

  const page = '\ufeff<!DOCTYPE html><p title=é>\ufeffü😀';
  test.each([
    ['utf-8', Buffer.from(`\ufeff${page}`)],
    ['utf-16le', Buffer.from(`\ufeff${page}`, 'utf16le')],
    ['utf-16be', Buffer.from(`\ufeff${page}`, 'utf16le').swap16()],
  ])('after the byte order mark of %s, which is taken away once', (_, bytes) => {
    expect(ourTree(bytes)).toBe(stockTree(page));
  });

  test.each([
    ['beyond ASCII, whose case is kept', '<body><aÉ É=1 é=2>x</aé>y</AÉ>z'],
    ['that lower-case to ASCII', '<body><lin\u212a>x<scr\u0130pt>a<b>c</b><p \u212a=1 k=2>'],
    ['with a space that is none to HTML', '<body><p\xa0a=1>x<p a\u0085b=1 c=d\u2028e>'],
    ['that end in the same eight bytes', '<body><aé😀😀>x</aè😀😀>y<p é😀😀=1 è😀😀=2>'],
    ['in SVG', '<svg><é viewbox=é xlink:é=1/><foreignObject><aé>x</aé>'],
  ])('with names %s', (_, html) => {
    expectSameTree(Buffer.from(html), 'utf-8');
    expect(ourTree(html)).toBe(stockTree(html));
  });

  test('when different invalid bytes give the same name', () => {
    expectSameTree(Buffer.from('<body><a\xff b\xfe=1 b\xc3=2>x</a\xfe>y', 'latin1'), 'utf-8');
  });
});

describe.each([10, 2_000_000])('a page of %i bytes is not changed with what it came from', (size) => {
  test.each([
    ['a Buffer', (bytes) => bytes],
    [
      'a part of a larger array',
      (bytes) => new Uint8Array(bytes.buffer, bytes.byteOffset + 1, bytes.length - 2),
    ],
    ['an ArrayBuffer', (bytes) => bytes.buffer],
  ])('%s', (_, view) => {
    const html = ` <p title=é>ü${' '.repeat(size)}</p> `;
    const bytes = Buffer.alloc(Buffer.byteLength(html), html);
    const page = parseHtml(view(bytes));
    bytes.fill('x');
    parseHtml(bytes);
    expect(page.findSingle('p[title=é]').getText()).toBe('ü');
  });
});

test('a parse that fails leaves nothing behind for the next one, nor changes an earlier one', () => {
  const html = '<body><ul class=a><li>1<li><b>2</ul>3';
  const earlier = parseHtml(Buffer.from(html));
  const written = earlier.outerHtml;
  const deep = Buffer.from(`<body>${'<div id=b>'.repeat(9)}`);
  expect(() => parseHtml(deep, { limits: { maxDepth: 5 } })).toThrow(LimitError);
  expectSameTree(Buffer.from(html), 'utf-8');
  expect(earlier.outerHtml).toBe(written);
});

test.each([
  ['plain elements', '<body><div><div><div><div>', 6],
  ['a void element', '<body><div><div><div><br>', 6],
  ['implied elements', '<body><table><td><b>', 7],
  ['elements after a node was moved', '<body><div><div><table>x</table><span><span><span>', 7],
  ['formatting that is opened again', '<body><p><b><i></p><div><div>x', 6],
])('the depth of %s is limited exactly', (_, html, depth) => {
  const parse = (maxDepth) => () => parseHtml(Buffer.from(html), { limits: { maxDepth } });
  expect(parse(depth)).not.toThrow();
  expect(parse(depth - 1)).toThrow(LimitError);
});

test('bytes are limited by their own number, not by that of their characters', () => {
  const parse = (maxBytes) => () => parseHtml(Buffer.from('<p>€'), { limits: { maxBytes } });
  expect(parse(6)).not.toThrow();
  expect(parse(5)).toThrow(LimitError);
});

test('the same bytes in a name are read anew in each encoding', () => {
  const bytes = Buffer.from('<p \xe9=1>', 'latin1');
  const read = (encoding) => parseHtml(bytes, { encoding, fragment: true }).outerHtml;
  expect([read('windows-1252'), read('windows-1251')]).toEqual(['<p é="1"></p>', '<p й="1"></p>']);
});
