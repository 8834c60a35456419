import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ExtractionError, getHtml, getJson, getString, ParseError } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { serve } from '../helpers/sandbox.js';
import { typed } from '../helpers/server.js';

const bytes = (binary) => Buffer.from(binary, 'latin1');
const urlOf = async (answer, fragment = '') => `${(await serve({ '/': answer })).url}/${fragment}`;

describe('codings', () => {
  const text = Array.from({ length: 40_000 }, (_, index) => index).join();
  const gzip = gzipSync(text);
  const coded = (coding, body) => urlOf({ headers: { 'content-encoding': coding }, body });
  const fullHeader = Buffer.concat([
    bytes('\x1f\x8b\x08\x1e\0\0\0\0\0\x03\x02\0abname\0comment\0cc'),
    gzip.subarray(10),
  ]);
  const half = (body) => body.subarray(0, body.length / 2);

  test.each([
    ['gzip', 'GZIP', gzip],
    ['deflate', 'deflate', deflateSync(text)],
    ['deflate without its header', 'deflate', deflateRawSync(text)],
    ['brotli', 'br', brotliCompressSync(text)],
    ['stacked codings', 'gzip, identity, br', brotliCompressSync(gzip)],
    ['a made-up coding', 'none', text],
    ['gzip without its trailer', 'gzip', gzip.subarray(0, -8)],
    ['gzip with half its trailer', 'gzip', gzip.subarray(0, -3)],
    ['gzip with trailing junk', 'x-gzip', Buffer.concat([gzip, bytes('<!-- junk -->')])],
    ['gzip in two members', 'gzip', Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))])],
    ['gzip with every optional field', 'gzip', fullHeader],
  ])('%s is undone', async (_, coding, body) => {
    expect(await getString(await coded(coding, body))).toBe(text);
  });

  test.each([
    ['half a gzip stream', 'gzip', half(gzip)],
    ['half a gzip header', 'gzip', gzip.subarray(0, 5)],
    ['half a deflate stream', 'deflate', half(deflateSync(text))],
    ['half a brotli stream', 'br', half(brotliCompressSync(text))],
    ['a wrong checksum', 'gzip', Buffer.concat([gzip.subarray(0, -8), Buffer.alloc(8)])],
    ['plain text called gzip', 'gzip', text],
    ['zstd', 'zstd', 'x'],
    ['too many codings', 'gzip,gzip,gzip,gzip,gzip,gzip', gzip],
  ])('%s is an error', async (_, coding, body) => {
    const error = await rejectionOf(getString(await coded(coding, body), { retries: 0 }));
    expect(error).toMatchObject({
      name: 'HttpError',
      code: 'network',
      message: expect.stringContaining('cut short or damaged'),
    });
  });

  test('an empty body needs no undoing', async () => {
    expect(await getString(await coded('gzip', ''))).toBe('');
  });

  test('a .xml.gz document is unpacked', async () => {
    const sitemap = await getHtml(
      await urlOf(
        typed('application/x-gzip', gzipSync('<urlset><url><loc>/a</loc><lastMod/></url></urlset>')),
      ),
    );
    expect(sitemap.findAll('url > *').map((node) => node.tagName)).toEqual(['loc', 'lastMod']);
  });

  test.each([
    ['a compressed body', { headers: { 'content-encoding': 'gzip' }, body: gzipSync(Buffer.alloc(1e6)) }],
    ['a declared length', 'x'.repeat(2001)],
    ['a chunked body', (_, response) => response.end('x'.repeat(2001))],
  ])('maxBytes bounds %s', async (_, answer) => {
    expect(await rejectionOf(getHtml(await urlOf(answer), { limits: { maxBytes: 2000 } }))).toMatchObject({
      name: 'LimitError',
      limit: 'maxBytes',
    });
  });
});

test.each([
  ['text/html; charset=iso-8859-1', bytes('<p>\x80\x35\x92'), '', '€5’', 'windows-1252'],
  ['text/html; charset="CP1251"', bytes('<meta charset=utf-8><p>\xe4\xe0'), '', 'да', 'windows-1251'],
  ['text/html; charset=koi8-r', Buffer.from('\ufeff<p>да'), '', 'да', 'utf-8'],
  ['text/html; charset=nope', bytes('<meta charset=cp1251><p>\xe4\xe0'), '', 'да', 'windows-1251'],
  ['text/html; charset=utf-8', bytes('<p>\xe4\xe0'), '#$response-encoding=cp1251', 'да', 'windows-1251'],
  ['image/png', bytes('<p>\xe4\xe0'), '#$content-type=text/html; charset=cp1251', 'да', 'windows-1251'],
  ['text/xml', bytes('<?xml version="1.0" encoding="koi8-r"?><p>\xc4\xc1</p>'), '', 'да', 'koi8-r'],
  ['text/html', Buffer.from('\ufeff{"p": "да"}', 'utf16le'), '', 'да', 'utf-16le'],
  ['text/html', Buffer.from('{"m": "<meta charset=koi8-r>", "p": "да"}'), '', 'да', 'utf-8'],
])('the charset of %s, case %#', async (type, body, fragment, text, encoding) => {
  const page = await getHtml(await urlOf(typed(type, body), fragment));
  expect([page.getValue('p'), page.response.encoding]).toEqual([text, encoding]);
});

describe('kinds', () => {
  const outline = (page) => [page.tagName, page.childNodes[0]?.tagName].join(' > ');
  const [JSON_ROOT, HTML, TEXT] = ['json-root > a', '#document > html', '#document > #text'];

  test.each([
    ['application/json', '{"a":1}', JSON_ROOT],
    ['application/ld+json', ' {"a":1}', JSON_ROOT],
    ['text/html', '{"a":"<b>x</b>"}', JSON_ROOT],
    ['text/plain', '{"a":1}', JSON_ROOT],
    ['', '{"a":1}', JSON_ROOT],
    ['application/json', ')]}\',\n{"a":1}', JSON_ROOT],
    ['text/javascript', 'for (;;);{"a":1}', JSON_ROOT],
    ['text/javascript', '/**/ typeof cb === \'function\' && cb({"a":1});\n', JSON_ROOT],
    ['application/javascript', 'jQuery1_2.done({a: new Date()})', JSON_ROOT],
    ['text/html', '[Notice] <b>x</b>', HTML],
    ['text/plain', '[Notice] <b>x</b>', HTML],
    ['text/html', '[Notice]', HTML],
    ['application/json', '<html><title>Login</title>', HTML],
    ['text/plain', '<!-- c --><html>', '#document > #comment'],
    ['application/xhtml+xml', '<p>x</p>', HTML],
    ['application/octet-stream', '<p>x</p>', HTML],
    ['text/html', ' <tr><td>1', '#document-fragment > #text'],
    ['text/html', '<td>1', '#document-fragment > td'],
    ['application/atom+xml', '<Feed/>', '#document > Feed'],
    ['image/svg+xml', '<svg/>', '#document > svg'],
    ['text/html', '<?xml version="1.0"?><rss></rss>', '#document > rss'],
    ['text/plain', 'a <b>c</b>', TEXT],
    ['text/plain', '123', TEXT],
    ['text/csv', 'fid,ftype', TEXT],
    ['application/javascript', 'var a = 1', TEXT],
    ['text/html', '', '#document > '],
    ['application/json', '', '#document > '],
  ])('%s with %j is %s', async (type, body, expected) => {
    expect(outline(await getHtml(await urlOf(typed(type, body))))).toBe(expected);
  });

  test.each([
    ['image/png', bytes('\x89PNG\r\n'), {}],
    ['text/html', '%PDF-1.7', {}],
    ['application/octet-stream', bytes('\x01\x02\x03\0\0'), {}],
    ['video/mp4', 'x'.repeat(100), { limits: { maxBytes: 10 } }],
  ])('%s, case %#, points to WebFile', async (type, body, options) => {
    const url = await urlOf(typed(type, body));
    for (const get of [getHtml, getJson, getString]) {
      expect(await rejectionOf(get(url, options))).toMatchObject({
        code: 'content-type',
        message: expect.stringContaining('WebFile'),
      });
    }
  });

  test('plain text keeps its lines', async () => {
    const page = await getHtml(await urlOf(typed('text/plain', 'a  b\r\nc\n')));
    expect(page.getValues('/:split-text-lines')).toEqual(['a  b', 'c']);
  });

  test('malformed JSON is a ParseError that names the page', async () => {
    const url = await urlOf(typed('application/json', '{"a": 1 "b"}'));
    expect(await rejectionOf(getHtml(url))).toMatchObject({
      name: 'ParseError',
      column: 9,
      message: expect.stringContaining(url),
    });
  });
});

describe('parsing options', () => {
  test.each([
    ['<p>x</p>', '#$assume-text=1', '/', '<p>x</p>'],
    ['{"p": "<b>x</b>"}', '#$content-type=text/html', 'b', 'x'],
    ['<script>init({a: 1}); more()</script>', '#$json-token=init(', '> a', '1'],
    ['{"rows": ["<tr><td>1", "<tr><td>2"]}', '#$json-wrapped-html=rows > item', 'td:join-text(+)', '1+2'],
    ['cb(0, {h: "<p>x"})', '#$json-wrapped-html=h&$json-token=0,', 'p', 'x'],
    ['<pre>{"a": "x &amp;  y"}</pre>', '#$html-wrapped-json=pre', '> a', 'x &  y'],
    [
      '<script>s = 1</script><script id=d>s = {a: 2}</script>',
      '#$html-wrapped-json=script + #d&$json-token=s =',
      '> a',
      '2',
    ],
  ])('%s with %s', async (body, fragment, selector, value) => {
    expect((await getHtml(await urlOf(body, fragment))).getValue(selector)).toBe(value);
  });

  test.each([
    ['#$json-token=none(', ParseError],
    ['#$json-wrapped-html=none', ExtractionError],
    ['#$html-wrapped-json=none', ExtractionError],
  ])('%s says what is missing', async (fragment, Class) => {
    const error = await rejectionOf(getHtml(await urlOf('{"a": 1}', fragment)));
    expect(error).toBeInstanceOf(Class);
    expect(error.message).toContain('none');
  });
});

test.each([
  [typed('application/json', '{"id": 9007199254740993}'), '', { id: '9007199254740993' }],
  [typed('text/plain', '123'), '', 123],
  ['<script>x = [1]</script>', '#$json-token=x =', [1]],
  [{ status: 204 }, '', null],
])('getJson of %j%s', async (answer, fragment, value) => {
  expect(await getJson(await urlOf(answer, fragment))).toEqual(value);
});

test.each(['<html>Login', '', '[Notice]'])('getJson of %j is an error', async (body) => {
  expect(await rejectionOf(getJson(await urlOf(body)))).toMatchObject({
    code: 'content-type',
    message: expect.stringContaining('not JSON'),
  });
});

test('a page knows its response', async () => {
  const { response } = await getHtml(await urlOf({ status: 201, headers: { 'X-A': ['1', '2'] }, body: 'x' }));
  expect(response).toEqual({
    status: 201,
    headers: expect.objectContaining({ 'x-a': ['1', '2'] }),
    encoding: 'utf-8',
    fromCache: false,
    retrievedAt: expect.any(Date),
  });
});
