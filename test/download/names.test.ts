import { expect, test } from 'vitest';
import { numberedName, suggestedName } from '../../src/download/names.js';
import { AS_CHROMIUM, UNLIKE_CHROMIUM } from '../helpers/download-names.js';

const nameOf = (path, disposition, type = 'application/octet-stream') =>
  suggestedName(
    { status: 200, headers: { 'content-disposition': disposition, 'content-type': type } },
    new URL(path, 'https://a.test'),
  );

test.each([
  ['attachment; filename="a;b.pdf"; size=1', 'a;b.pdf'],
  ['attachment; filename=plan (2).pdf', 'plan (2).pdf'],
  ['attachment;FILENAME = "a \\"b\\".txt"', 'a _b_.txt'],
  ["attachment; filename=plain.txt; filename*=UTF-8''%E2%82%AC%20x.txt", '€ x.txt'],
  ["attachment; filename*=iso-8859-1'en'%A3.txt", '£.txt'],
  ["attachment; filename*=nope''x.txt; filename=plain.txt", 'plain.txt'],
  ['attachment; filename="caf\xc3\xa9.txt"', 'café.txt'],
  ['attachment; filename="caf\xe9.txt"', 'café.txt'],
  ['attachment; filename=a%20b.txt', 'a b.txt'],
  ['attachment; name="; filename=no.txt"; filename=yes.txt', 'yes.txt'],
  ['attachment; filename="../../.ssh/keys"', 'keys'],
  ['attachment; filename="C:\\dir\\x.exe"', 'x.exe'],
  ["attachment; filename*=UTF-8''..%2F..%5C.a%00%0A%E2%80%AEb.txt", 'ab.txt'],
  ['attachment; filename=CON.txt', '_CON.txt'],
  ['attachment; filename="a:b. . "', 'a_b'],
  ['attachment; filename=".."', 'from-url'],
  ['attachment; filename=voil\xc3\xa0', 'voilà'],
  ['inline', 'from-url'],
])('%s gives %s', (disposition, name) => {
  expect(nameOf('/from-url', disposition)).toBe(name);
});

test.each([
  ['/dir/a%20b.pdf?x=1.zip', 'text/html', 'a b.pdf'],
  ['/report', 'application/pdf; q=1', 'report.pdf'],
  ['/1706.03762', 'application/pdf', '1706.03762.pdf'],
  ['/', 'text/csv', 'download.csv'],
  ['/..%2F..%2Fx', 'made/up', 'x'],
  ['/nul', 'text/plain', '_nul.txt'],
  ['/100%', '', '100%'],
])('the path %s of type %s gives %s', (path, type, name) => {
  expect(nameOf(path, undefined, type)).toBe(name);
});

test.each([...AS_CHROMIUM, ...UNLIKE_CHROMIUM])(
  '%s of type %s with %j gives %s',
  (path, type, disposition, name) => {
    expect(nameOf(path, disposition, type)).toBe(name);
  },
);

test('a long name fits 255 bytes with its extension and number, and no character is cut', () => {
  expect(nameOf(`/${'é'.repeat(200)}.pdf`)).toBe(`${'é'.repeat(125)}.pdf`);
  expect(numberedName(`${'😀'.repeat(100)}.tar.gz`, 2)).toBe(`${'😀'.repeat(61)} (2).tar.gz`);
});
