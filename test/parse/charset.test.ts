import { expect, test } from 'vitest';
import { ParseError, parseHtml, parseJson, parseXml } from '../../src/index.js';

const bytes = (binary) => Buffer.from(binary, 'latin1');
const utf16le = (text) => Buffer.from(text, 'utf16le');
const padding = `<!--${' '.repeat(2000)}-->`;

test.each([
  ['valid UTF-8', Buffer.from('<p>да'), 'да'],
  ['invalid UTF-8, as windows-1252', bytes('<p>caf\xe9 \x81'), 'café \x81'],
  ['iso-8859-1, as the Encoding Standard means it', bytes('<meta charset=iso-8859-1><p>\x80\x35\x92'), '€5’'],
  [
    'gb2312, with the characters of gb18030',
    bytes('<meta charset=gb2312><p>\xd6\xd0\x81\x30\x8a\x31'),
    '中ä',
  ],
  ['iso-2022-jp', bytes('<meta charset=iso-2022-jp><p>\x1b$B$"\x1b(B'), 'あ'],
  [
    'http-equiv',
    bytes('<meta http-equiv=Content-Type content="text/html; charset=koi8-r"><p>\xc4\xc1'),
    'да',
  ],
  ['a meta past 1,024 bytes', bytes(`${padding}<meta charset=windows-1251><p>\xe4\xe0`), 'да'],
  ['no late meta in a script', Buffer.from(`${padding}<script>"<meta charset=koi8-r>"</script><p>да`), 'да'],
  [
    'the next meta after an unknown label',
    bytes('<meta charset=nope><meta charset=cp1251><p>\xe4\xe0'),
    'да',
  ],
  ['a byte order mark over a meta', Buffer.from('\ufeff<meta charset=koi8-r><p>да'), 'да'],
  ['UTF-16LE with a mark', utf16le('\ufeff<p>да'), 'да'],
  ['UTF-16BE with a mark', utf16le('\ufeff<p>да').swap16(), 'да'],
  ['UTF-16LE without a mark', utf16le('<p>да'), 'да'],
  ['UTF-16BE without a mark', utf16le('<p>да').swap16(), 'да'],
  ['a meta that wrongly says UTF-16', Buffer.from('<meta charset=utf-16><p>да'), 'да'],
  ['the XML declaration', bytes('<?xml version="1.0" encoding="windows-1251"?><p>\xe4\xe0'), 'да'],
  ['an ArrayBuffer', new TextEncoder().encode('<p>да').buffer, 'да'],
])('HTML bytes are decoded by %s', (_, input, text) => {
  expect(parseHtml(input).getValue('p')).toBe(text);
});

const LOOKALIKES = [
  '<!-- <meta charset=koi8-r> -->',
  '<script>document.write("<meta charset=koi8-r>")</script>',
  '<script><!-- write("<script></script><meta charset=koi8-r>") --></script>',
  '<style>/* <meta charset=koi8-r> */</style>',
  '<title><meta charset=koi8-r></title>',
  '<textarea></textareas><meta charset=koi8-r></textarea>',
  '<xmp><meta charset=koi8-r></xmp>',
  '<iframe><meta charset=koi8-r></iframe>',
  '<![CDATA[<meta charset=koi8-r>]]>',
  '<?php echo "<meta charset=koi8-r>" ?>',
  '<a title="a > <meta charset=koi8-r>"></a>',
  '<meta name=description content="text/html; charset=koi8-r">',
  '<meta name=x content="http-equiv=content-type charset=koi8-r">',
  '<meta data-charset=koi8-r>',
  '<metadata charset=koi8-r></metadata>',
  '<script charset=koi8-r></script>',
  '<?xml-stylesheet encoding="koi8-r"?>',
  '<?xml version="1.0" source-encoding="koi8-r"?>',
  `<?xml version="1.0" note="encoding='koi8-r'"?>`,
];

test.each(LOOKALIKES)('%s is no declaration, early or late', (lookalike) => {
  for (const start of [lookalike, padding.repeat(40) + lookalike]) {
    expect(parseHtml(Buffer.from(`${start}<p>да`)).getValue('p')).toBe('да');
    expect(parseHtml(bytes(`${start}<meta charSet="cp1251"/><p>\xe4\xe0`)).getValue('p')).toBe('да');
  }
});

test('a declaration is found wherever the searched pieces of the page meet', () => {
  for (const [before, after] of [4070, 70_000].flatMap((size) => [
    [size, 0],
    [size, 65_500],
  ])) {
    for (let shift = 0; shift < 40; shift++) {
      const page = `${' '.repeat(before + shift)}<meta charset=iso-8859-15><p>\xa4${' '.repeat(after + shift)}`;
      expect(parseHtml(bytes(page)).getValue('p')).toBe('€');
    }
  }
});

test('the option wins over the page', () => {
  expect(parseHtml(bytes('<meta charset=utf-8><p>\xe4\xe0'), { encoding: 'CP1251' }).getValue('p')).toBe(
    'да',
  );
});

test('an unknown encoding is a ParseError', () => {
  expect(() => parseHtml(bytes('x'), { encoding: 'klingon' })).toThrow(ParseError);
  expect(() => parseHtml('x', { encoding: 'klingon' })).toThrow('Unknown encoding "klingon"');
});

test('a meta tag inside JSON or XML is only data', () => {
  expect(parseJson(Buffer.from('["<meta charset=koi8-r>да"]')).getJson()).toEqual([
    '<meta charset=koi8-r>да',
  ]);
  expect(parseXml(Buffer.from('<a><meta charset="koi8-r"/>да</a>')).getValue('a')).toBe('да');
});

test('a byte order mark that was read into a string is dropped', () => {
  expect(parseHtml('\ufeff<!DOCTYPE html><title>x</title>').getValue('head > title')).toBe('x');
  expect(parseJson('\ufeff[1]').getJson()).toEqual([1]);
});

test.each([
  [
    'before a script that names another',
    `${padding.repeat(3)}<META charset=koi8-r><script charset=gbk></script>`,
  ],
  ['in a long tag', `${padding.repeat(3)}<meta name="${'x'.repeat(70_000)}" charset=koi8-r>`],
  [
    'after other meta tags',
    `<meta name=a><link charset=gbk>${padding.repeat(3)}<meta charset=koi8-r><meta name=b>`,
  ],
])('a late declaration counts %s', (_, html) => {
  expect(parseHtml(Buffer.from(`${html}<p>\xc4\xc1`, 'latin1')).getValue('p')).toBe('да');
});
