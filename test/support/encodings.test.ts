// @exodus/bytes implements the Encoding Standard to the letter, and is the oracle here.

import { normalizeEncoding, TextDecoder as StandardDecoder } from '@exodus/bytes/encoding.js';
import { percentEncodeAfterEncoding } from '@exodus/bytes/whatwg.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import labels from '../../node_modules/@exodus/bytes/fallback/encoding.labels.js';
import { decodeBytes, encodeText, encodingOf, percentEncode } from '../../src/support/encodings.js';

const NAMES = Object.keys(labels).filter((name) => name !== 'replacement');
const MULTI_BYTE = ['gbk', 'gb18030', 'big5', 'euc-jp', 'shift_jis', 'euc-kr'];
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const binary = (text) => Buffer.from(text, 'latin1');

/** The first few inputs that we decode otherwise than the standard. */
function misread(encoding, inputs) {
  const standard = new StandardDecoder(encoding);
  return inputs
    .map((input) => Buffer.from(input))
    .filter((bytes) => decodeBytes(bytes, encoding) !== standard.decode(bytes))
    .slice(0, 5)
    .map((bytes) => bytes.toString('hex').slice(0, 80));
}

describe('labels', () => {
  test('every label of the standard means what it does there', () => {
    const all = Object.entries(labels).flat(2);
    const meant = (label) => (normalizeEncoding(label) === 'replacement' ? null : normalizeEncoding(label));
    expect(all).toHaveLength(228);
    expect(all.map((label) => encodingOf(` ${label.toUpperCase()}\n`))).toEqual(all.map(meant));
  });

  test.each([
    ['cp949 MS949 x-windows-949 uhc euc_kr', 'euc-kr'],
    ['win-1251 win1251 cp-1251 Windows_1251 1251 ansi-1251 windows-cp1251', 'windows-1251'],
    ['cp932 windows-932 SJIS-win Shift-JIS', 'shift_jis'],
    ['cp936 ms936 euc-cn gb-2312', 'gbk'],
    ['cp950 big-5', 'big5'],
    ['cp874 tis620', 'windows-874'],
    ['latin-1 ISO8859_1 8859-1 iso-88591', 'windows-1252'],
    ['utf_8 utf8mb4 cp65001', 'utf-8'],
    ['utf-32 UTF32LE ucs-4', 'utf-32le'],
    ['cp850 IBM850', 'ibm850'],
    ['none binary hex base64 utf-7 constructor 1259 x-', null],
  ])('%s mean %s', (spellings, name) => {
    for (const label of spellings.split(' ')) expect(encodingOf(label), label).toBe(name);
  });

  test.each([
    ['cp437', '\x82\xe1', 'éß'],
    ['cp852', '\x9d\xa2d\xab', 'Łódź'],
    ['koi8-t', '\x80', 'қ'],
    ['armscii-8', '\xb2', 'Ա'],
    ['viscii', 'Vi\xaet', 'Việt'],
  ])('%s, which the standard lacks, is decoded and encoded', (label, bytes, text) => {
    expect(decodeBytes(binary(bytes), encodingOf(label))).toBe(text);
    expect(encodeText(text, encodingOf(label))).toEqual(binary(bytes));
  });
});

describe('decoding', () => {
  test.each(NAMES)('every single byte of %s', (encoding) => {
    const singles = range(0, 255).map((byte) => [byte]);
    expect(misread(encoding, singles)).toEqual([]);
  });

  test.each(MULTI_BYTE)('every pair of %s, before a tag', (encoding) => {
    const pairs = range(0x8000, 0xffff).map((code) => [code >> 8, code & 255, 0x3c]);
    expect(misread(encoding, pairs)).toEqual([]);
  });

  test('every triple of euc-jp, and every pair of iso-2022-jp', () => {
    const rows = range(0, 255).map((lead) => range(0, 255).map((trail) => [lead, trail]));
    const behind = (start) => rows.map((row) => row.flatMap((pair) => [...binary(start), ...pair, 0x3c]));
    expect(misread('euc-jp', behind('\x8f'))).toEqual([]);
    expect(misread('iso-2022-jp', behind('\x1b$B'))).toEqual([]);
  });

  test('the four-byte sequences of gb18030: all below U+10000, and the edges of the others', () => {
    const pointers = [range(0, 39_500), range(188_990, 189_010), range(1_237_570, 1_237_580), 1_587_599];
    const digits = (at) => [
      0x81 + at / 12_600,
      48 + ((at / 1260) % 10),
      0x81 + ((at / 10) % 126),
      48 + (at % 10),
    ];
    expect(misread('gb18030', pointers.flat().map(digits))).toEqual([]);
  });

  test.each([...MULTI_BYTE, 'iso-2022-jp', 'utf-16le', 'utf-16be'])(
    'recovery from errors in %s',
    (encoding) => {
      const pieces = [
        ...'\0\n\x0e!$(09<@B\\~\x1b\x7f\x80\x81\x84\x8e\x8f\xa0\xa1\xa4\xa6\xd8\xd9\xdc\xf9\xfe\xff',
      ];
      const piece = fc.constantFrom(...pieces, '\x1b$B', '\x1b$@', '\x1b(B', '\x1b(J', '\x1b(I');
      const inputs = fc.sample(fc.array(piece, { maxLength: 12 }), { seed: 1, numRuns: 10_000 });
      expect(
        misread(
          encoding,
          inputs.map((input) => binary(input.join(''))),
        ),
      ).toEqual([]);
    },
  );

  test.each([
    ['utf-32le', 'fffe0000 34040000 00f60100', 'д😀'],
    ['utf-32be', '0000feff 00000434 0001f600', 'д😀'],
    ['utf-32le', '00d80000 00001100 61000000 6200', '\ufffd\ufffda\ufffd'],
  ])('%s reads %s', (encoding, hex, text) => {
    expect(decodeBytes(Buffer.from(hex.replaceAll(' ', ''), 'hex'), encoding)).toBe(text);
  });
});

describe('encoding', () => {
  const RESERVED = ' "#%&<>';

  test.each(NAMES.filter((name) => !name.startsWith('utf-16')))('every code point of %s', (encoding) => {
    const isWide = MULTI_BYTE.includes(encoding);
    // Only Big5 has characters past U+FFFF in its table.
    const blocks = [...range(0, encoding === 'big5' ? 0x2ff : 0xff), ...(isWide ? [0x1f6, 0x10ff] : [])];
    const miswritten = blocks.filter((block) => {
      const text = String.fromCodePoint(...range(block * 256, block * 256 + 255)).toWellFormed();
      return percentEncode(text, encoding, RESERVED) !== percentEncodeAfterEncoding(encoding, text, RESERVED);
    });
    expect(miswritten.map((block) => block.toString(16))).toEqual([]);
  });

  test.each(['iso-2022-jp', 'big5', 'windows-1251', 'utf-8'])('mixed text in %s', (encoding) => {
    const char = fc.constantFrom(...'a \\~%¥‾あｶﾞ−✓😀дÊ\u0304\x1b\x0e\n', '\ud800');
    fc.assert(
      fc.property(fc.string({ unit: char }), (text) => {
        const standard = percentEncodeAfterEncoding(encoding, text, RESERVED, true);
        expect(percentEncode(text, encoding, RESERVED, true)).toBe(standard);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test('a page in UTF-16 or UTF-32 writes UTF-8', () => {
    expect(['utf-16be', 'utf-32le'].map((name) => percentEncode('д', name, ''))).toEqual([
      '%D0%B4',
      '%D0%B4',
    ]);
  });
});
