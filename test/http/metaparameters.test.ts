import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMetaparameters } from '../../src/http/request/fragment.js';
import { createClient, getHtml, getString, MetaparameterError, withMetaparameters } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { serve } from '../helpers/sandbox.js';

const FORM = 'application/x-www-form-urlencoded';
const post = (type, body, method = 'POST') => ({ method, url: '/', body, headers: { 'content-type': type } });
const json = (body) => post('application/json', body);

test.each([
  ['#top', { method: 'GET', url: '/', body: '' }],
  [
    '#$post-q=barn owls&top&$post-n=1&$post-q=a+b#c%&$post-e',
    post(FORM, 'q=barn+owls&n=1&q=a%2Bb%23c%25&e='),
  ],
  ['#%24post-a%3Db=%26=%C3%A9é', post(FORM, 'a%3Db=%26%3D%C3%A9%C3%A9')],
  ['#$post=a=1%26b=2', post(FORM, 'a=1&b=2')],
  ['#$post=<x/>&$header-Content-Type=text/xml&$method=put', post('text/xml', '<x/>', 'PUT')],
  ['#$json-post-user.name=v&$json-post.user.age~=7', json('{"user":{"name":"v","age":7}}')],
  [
    '#$json-post-l..2.a=1&$json-post-l..0~={b:[!0,null]}&$json-post-l..0.c=x',
    json('{"l":[{"b":[true,null],"c":"x"},null,{"a":"1"}]}'),
  ],
  ['#$json-post..0=a&$json-post..1~=9007199254740993', json('["a",9007199254740993]')],
  ['#$json-post~={a:1}&$json-post-__proto__.x=y', json('{"a":1,"__proto__":{"x":"y"}}')],
  [
    '?v=old&k=a%20b#$json-query-v.page~=2&$json-query-v.q=x&$json-query-n~=[1]',
    { method: 'GET', url: '/?k=a%20b&v=%7B%22page%22%3A2%2C%22q%22%3A%22x%22%7D&n=%5B1%5D' },
  ],
  ['#$method=DELETE&$method=DELETE', { method: 'DELETE', body: '' }],
  [
    '#$header-User-Agent=mine&$header-X-A=é&$xhr-request=1',
    { headers: { 'user-agent': 'mine', 'x-a': 'Ã©', 'x-requested-with': 'XMLHttpRequest' } },
  ],
  ['#$header-Cookie=a=0; z=9&$cookie-a=1&$cookie-b=x=y', { headers: { cookie: 'z=9; a=1; b=x=y' } }],
])('%s is sent as it says, from a string and from a URL', async (ending, request) => {
  const site = await serve({ '/': 'ok' });
  await getString(`${site.url}/${ending}`);
  await getString(new URL(`${site.url}/${ending}`));
  expect(site.requests).toMatchObject([request, request]);
});

test.each([
  ['', { form: { q: ['a b', 2], on: true, none: null, unset: undefined } }, post(FORM, 'q=a+b&q=2&on=true')],
  ['', { form: new URLSearchParams('a=1&b=2&a=3') }, post(FORM, 'a=1&b=2&a=3')],
  ['', { json: { a: [1] }, method: 'PATCH' }, post('application/json', '{"a":[1]}', 'PATCH')],
  ['', { json: null }, json('null')],
  ['', { body: Uint8Array.of(0, 255) }, post('application/octet-stream', '\0\xff')],
  [
    '',
    { form: { f: new File(['x'], 'a.txt') } },
    { body: expect.stringContaining('name="f"; filename="a.txt"') },
  ],
  [
    '',
    { headers: new Headers({ 'X-A': '1' }) },
    { headers: { 'x-a': '1', 'user-agent': expect.stringMatching(/^shaman-ts\/\d/) } },
  ],
  ['#$post-a=2', { form: { a: 1, b: 1 } }, post(FORM, 'b=1&a=2')],
  ['#$post=x&$method=PUT', { json: 1, method: 'PATCH' }, post(FORM, 'x', 'PUT')],
])('%s with the options %j', async (ending, options, request) => {
  const site = await serve({ '/': 'ok' });
  await getString(`${site.url}/${ending}`, options);
  expect(site.requests).toMatchObject([request]);
});

test("a metaparameter wins over a call's option, and that over the client's", async () => {
  const site = await serve({ '/': 'ok' });
  const client = createClient({ headers: { A: 'client', B: 'client', C: 'client' } });
  await client.getString(`${site.url}/#$header-a=url`, { headers: { a: 'call', b: 'call' } });
  expect(site.requests[0].headers).toMatchObject({ a: 'url', b: 'call', c: 'client' });
});

test('credentials in a URL become Basic authentication', async () => {
  const site = await serve({ '/': 'ok' });
  const page = await getHtml(site.url.replace('//', '//ada:p%40ss@'));
  expect(site.requests[0].headers.authorization).toBe(`Basic ${btoa('ada:p@ss')}`);
  expect(page.url.href).toBe(`${site.url}/`);
});

test.each([
  ['$timout=5', '$timout', 'Did you mean $timeout?'],
  ['$haeder-Accept=x', '$haeder-Accept', 'Did you mean $header-Accept?'],
  ['$post-=secret', '$post-', 'Unknown'],
  ['$constructor=1', '$constructor', 'Unknown'],
  ['$timeout=soon', '$timeout', 'milliseconds'],
  ['$timeout=1&$timeout=2', '$timeout', 'given twice'],
  ['$noredir=yes', '$noredir', '1 or 0'],
  ['$method=GET /x', '$method', 'HTTP method'],
  ['$post-a=secret&$post=secret', '$post', '$post-a both say the body'],
  ['$post=secret&$json-post-a=secret', '$json-post-a', 'both say the body'],
  ['$json-wrapped-html=a&$html-wrapped-json=b', '$html-wrapped-json', 'both say how to read'],
  ['$json-post-a=secret&$json-post-a.b=2', '$json-post-a.b', 'another metaparameter has set'],
  ['$json-post-a..x=1', '$json-post-a..x', 'malformed path'],
  ['$json-post-a..99999=1', '$json-post-a..99999', 'index above'],
  ['$json-post-a~=secret', '$json-post-a~', 'must be JSON5'],
  ['$json-post-a~=[secret]', '$json-post-a~', 'must be JSON5'],
  ['$json-post-a~=NaN', '$json-post-a~', 'which JSON lacks'],
  ['$header-A=secret%0D%0AB: 1', '$header-A', 'line break'],
  ['$header-A=secret\nB: 1', '$header-A', 'line break'],
  ['$header-A B=1', '$header-A B', 'no header can have'],
  ['$header-Transfer-Encoding=chunked', '$header-Transfer-Encoding', 'cannot be set'],
  ['$cookie-a=secret%0A', '$cookie-a', 'line break'],
  ['$cookie-a=secret;b=1', '$cookie-a', 'semicolon'],
  ['$form-a=secret', '$form-a', 'needs $formbutton'],
  ['$formbutton=', '$formbutton', 'needs a value'],
  ['$assert-selector=a[', '$assert-selector', 'malformed selector'],
  ['$forbid-redirect-match=(', '$forbid-redirect-match', 'Invalid regular expression'],
  ['$response-encoding=klingon', '$response-encoding', 'Encoding Standard'],
  ['$content-type=html', '$content-type', 'such as text/html'],
  ['$noredir=1&$allow-redir=0', '$noredir', 'Keep one'],
  ['$assume-text=1&$json-token=x', '$assume-text', 'unparsed'],
])('%j is refused before anything is sent', async (fragment, parameter, problem) => {
  const site = await serve({ '/': 'ok' });
  const error = await rejectionOf(getHtml(`${site.url}/#${fragment}`));
  expect(error).toBeInstanceOf(MetaparameterError);
  expect(error).toMatchObject({
    code: 'metaparameter',
    parameter,
    message: expect.stringContaining(problem),
  });
  expect(error.stack).not.toContain('secret');
  expect(site.requests).toEqual([]);
});

test.each([
  [{ timout: 1 }, 'Did you mean timeout?'],
  [{ timeout: 0 }, 'above 0'],
  [{ form: {}, json: 1 }, 'both a body'],
  [{ form: { a: {} } }, 'The form field "a"'],
  [{ headers: { a: 'x\ny' } }, 'line break'],
  [{ headers: { a: 1 } }, 'string for its value'],
  [{ proxy: 'nope' }, 'a URL such as'],
  [{ cache: 'dir' }, 'Unknown option "cache"'],
])('the options %j are a TypeError', async (options, message) => {
  const site = await serve({ '/': 'ok' });
  expect(await rejectionOf(getHtml(site.url, options))).toEqual(
    expect.objectContaining({ name: 'TypeError', message: expect.stringContaining(message) }),
  );
});

test('withMetaparameters adds, repeats and replaces', () => {
  const url = withMetaparameters(new URL('https://a.test/?q#top&$timeout=1'), {
    timeout: 5,
    '$post-a': ['x&y', true],
    noredir: true,
    method: undefined,
  });
  expect(url).toBe('https://a.test/?q#top&$timeout=5&$post-a=x%26y&$post-a=true&$noredir=1');
  expect(() => withMetaparameters(url, { timout: 1 })).toThrow(MetaparameterError);
  expect(() => withMetaparameters(url, { post: {} })).toThrow(TypeError);
});

test('withMetaparameters escapes any name and value', () => {
  const survives = (name, value) => {
    const url = withMetaparameters('https://a.test/', { [`post-${name}`]: value });
    for (const form of [url, new URL(url)]) {
      expect(readMetaparameters(form).orders.postFields).toEqual([[name, value]]);
    }
  };
  const text = (minLength) => fc.oneof(fc.string({ minLength }), fc.string({ unit: 'binary', minLength }));
  fc.assert(fc.property(text(1), text(0), survives), { seed: 5, numRuns: 500 });
});

test("a client's default method and content type do not garble a form", async () => {
  const site = await serve({ '/': 'ok' });
  const client = createClient({ method: 'GET', headers: { 'content-type': 'application/vnd.api+json' } });
  await client.getString(`${site.url}#$post-a=1`);
  await client.getString(site.url, { json: 1 });
  expect(site.requests).toMatchObject([post(FORM, 'a=1'), post('application/vnd.api+json', '1')]);
});
