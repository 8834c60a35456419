import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';
import { byteSoup } from '../helpers/soup.js';
import { treesOfBytes } from '../helpers/trees.js';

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
});

test.each([10, 2_000_000])('a page of %i bytes is not changed with the buffer that it came from', (size) => {
  const bytes = Buffer.from(`<p title=é>ü${' '.repeat(size)}</p>`);
  const page = parseHtml(bytes);
  bytes.fill('x');
  parseHtml(bytes);
  expect(page.findSingle('p[title=é]').getText()).toBe('ü');
});

test('the same bytes in a name are read anew in each encoding', () => {
  const bytes = Buffer.from('<p \xe9=1>', 'latin1');
  const read = (encoding) => parseHtml(bytes, { encoding, fragment: true }).outerHtml;
  expect([read('windows-1252'), read('windows-1251')]).toEqual(['<p é="1"></p>', '<p й="1"></p>']);
});
