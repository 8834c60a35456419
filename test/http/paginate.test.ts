import { expect, test } from 'vitest';
import { createClient } from '../../src/index.js';
import { collect } from '../helpers/big-site.js';
import { rejectionOf } from '../helpers/errors.js';
import { serve } from '../helpers/sandbox.js';
import { inTurn, redirect, typed } from '../helpers/server.js';

const json = (text, headers = {}) => typed('application/json', text, headers);

/** Serves the answers in turn, and returns the requests that a listing made and how many pages it gave. */
async function paging(path, next, answers, options = {}) {
  const site = await serve(inTurn(...answers));
  const pages = await collect(createClient().paginate(site.url + path, next, { maxPages: 9, ...options }));
  return { site, pages: pages.length, sent: site.requests.map(({ url, body }) => `${url} ${body}`.trim()) };
}

test.each([
  ['null', '{"next": null}'],
  ['false', '{"next": false}'],
  ['an empty string', '{"next": ""}'],
  ['no key', '{}'],
  ['a cursor that came before', '{"next": "a&b#$method=DELETE", "n": 3}'],
])('a cursor is followed until %s', async (_, last) => {
  const answers = ['{"next": "a&b#$method=DELETE"}', '{"next": 9007199254740993}', last].map((text) =>
    json(text),
  );
  expect(await paging('/?cursor=&q=%7e', { param: 'cursor', from: 'next' }, answers)).toMatchObject({
    pages: 3,
    sent: ['/?cursor=&q=%7e', '/?cursor=a%26b%23%24method%3DDELETE&q=%7e', '/?cursor=9007199254740993&q=%7e'],
  });
});

test.each([
  ['/', 'page', undefined, {}, ['/', '/?page=2', '/?page=3']],
  ['/?offset=0&a=1', 'offset', 20, {}, ['/?offset=0&a=1', '/?offset=20&a=1', '/?offset=40&a=1']],
  ['/', 'offset', 20, {}, ['/', '/?offset=20', '/?offset=40']],
  ['/?start=1', 'start', 20, {}, ['/?start=1', '/?start=21', '/?start=41']],
  ['/?p=09', 'p', undefined, {}, ['/?p=09', '/?p=10', '/?p=11']],
  ['/#$post-q=a', 'page', undefined, {}, ['/ q=a', '/?page=2 q=a', '/?page=3 q=a']],
  ['/#$post-p=5&$post-q=a', '$post-p', undefined, {}, ['/ p=5&q=a', '/ p=6&q=a', '/ p=7&q=a']],
  ['/#$post=p=5%26q=a', '$post-p', undefined, {}, ['/ p=5&q=a', '/ p=6&q=a', '/ p=7&q=a']],
  ['/', '$post-p', undefined, { form: { q: 'a' } }, ['/ q=a', '/ q=a&p=2', '/ q=a&p=3']],
  ['/#$json-post-p~=0', '$json-post-p', undefined, {}, ['/ {"p":0}', '/ {"p":1}', '/ {"p":2}']],
  ['/#$json-post-p=1', '$json-post-p', undefined, {}, ['/ {"p":"1"}', '/ {"p":"2"}', '/ {"p":"3"}']],
  [
    '/',
    '$json-post.v.p~',
    undefined,
    { json: { v: null } },
    ['/ {"v":null}', '/ {"v":{"p":2}}', '/ {"v":{"p":3}}'],
  ],
  [
    '/?v={"p":1}',
    '$json-query-v.p',
    1,
    {},
    ['/?v={%22p%22:1}', '/?v=%7B%22p%22%3A2%7D', '/?v=%7B%22p%22%3A3%7D'],
  ],
])('%s counts up %s', async (path, param, step, options, sent) => {
  const answers = ['<p class=item>a', '<p class=item>b', '<p>No more'];
  expect(await paging(path, { param, while: '.item', step }, answers, options)).toMatchObject({
    pages: 3,
    sent,
  });
});

test.each([
  ['$json-post-after', '"x\\", \\"admin\\": true"', '{"q":"a","after":"x\\", \\"admin\\": true"}'],
  ['$json-post-after~', '"{admin: true}"', '{"q":"a","after":"{admin: true}"}'],
  ['$json-post-after~', '[9007199254740993, "b"]', '{"q":"a","after":[9007199254740993,"b"]}'],
  ['$json-post-after', '"&$header-X=1"', '{"q":"a","after":"&$header-X=1"}'],
])('%s takes the cursor %s as data', async (param, cursor, body) => {
  const { sent } = await paging('/#$json-post-q=a', { param, from: '> next' }, [
    json(`{"next": ${cursor}}`),
    json('{}'),
  ]);
  expect(sent).toEqual(['/ {"q":"a"}', `/ ${body}`]);
});

test.each([
  ['$header-X-Cursor', { 'x-cursor': 'b' }],
  ['$cookie-at', { cookie: 'at=b' }],
])('%s carries a cursor, but no line break', async (param, headers) => {
  const site = await serve(inTurn('<input value=b>', '<input value="c&#10;X-Admin: 1">'));
  const error = await rejectionOf(collect(createClient().paginate(site.url, { param, from: 'input' })));
  expect(error).toMatchObject({ code: 'metaparameter', parameter: param });
  expect(site.requests).toMatchObject([{}, { headers }]);
});

test.each([
  ['<?page=1>; rel="prev", </a,b;c#$method=PUT>; title="x, <y>; rel=last"; rel="next last"', '/a,b;c'],
  [['</z>; rel=last', '</b>;REL=Next'], '/b'],
  ['</z>; rel="next-archive"; rel=next', undefined],
])('the Link header %j leads to %s', async (link, path) => {
  const { site } = await paging('/', { header: 'link' }, [json('[1]', { link }), json('[2]')]);
  expect(site.requests.slice(1)).toMatchObject(path ? [{ method: 'GET', url: path }] : []);
});

test.each([
  ['repeats its last page with a new token', ['<p>a', '<meta content=1><p>b', '<meta content=2><p>b'], 'p'],
  ['answers 404 past its last page', ['<p>a', '<p>b', { status: 404 }], 'p'],
  ['says that it has no more', [json('{"more": true}'), json('{"more": false}')], 'more'],
])('a count ends on a site that %s', async (_, answers, selector) => {
  const { pages, sent } = await paging('/', { param: 'page', while: selector }, answers);
  expect([pages, sent.length]).toEqual([2, answers.length]);
});

test('a count goes on where a redirect has led, and survives one that drops its parameter', async () => {
  const answers = [redirect('/en'), '<p>a', redirect('/en/2'), '<p>b', ''];
  expect((await paging('/', { param: 'p', while: 'p' }, answers)).sent).toEqual([
    '/',
    '/en',
    '/en?p=2',
    '/en/2',
    '/en?p=3',
  ]);
});

test.each([
  [{}, 'must be a selector, { param, from }'],
  [{ from: 'a' }, '"param" of next is required'],
  [{ param: '$method', from: 'a' }, 'a metaparameter such as'],
  [{ param: 'p', from: 'a', while: 'b' }, 'Unknown option "while"'],
  [{ param: 'p', while: 'a', step: 0 }, '1 or more'],
  [{ header: 'x-next' }, "must be 'link'"],
])('%j is refused before any request', async (next, message) => {
  const site = await serve({});
  await expect(collect(createClient().paginate(site.url, next))).rejects.toThrow(message);
  expect(site.requests).toEqual([]);
});
