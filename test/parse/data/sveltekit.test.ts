import { expect, test } from 'vitest';
import { hintsOf, inline, script, stateOf, sveltePage } from '../../helpers/page-data.js';

test.each([
  ['in the call', sveltePage('[null,{type:"data",data:{n:1}}]')],
  [
    'in a variable',
    script(
      'const data = [null,{"type":"data","data":{n:1}}]; kit.start(app, element, {node_ids: [0, 2], data, form: null})',
    ),
  ],
  [
    'of version 1.0',
    script(
      'start({env: {}, hydrate: {node_ids: [0], data: [null,(function(a){return {type:"data",data:{n:a}}}(1))]}})',
      'type=module',
    ),
  ],
])('the data %s', (_, html) => {
  expect(stateOf(html)).toEqual([[null, { type: 'data', data: { n: 1 } }]]);
});

test("another script's variable named data is no state", () => {
  expect(stateOf(script('const data = [1]'))).toEqual([]);
});

test.each([
  ['(function(){let a={};a.n=1;return [a,a]}())', [{ n: 1 }, { n: 1 }]],
  ['[new Set([1]),new Map([["k",2n]]),new URL("https://a.test/")]', [[1], { k: 2 }, 'https://a.test/']],
  ['[new RegExp("a","g"),Object("s"),new Uint8Array([1,2])]', ['/a/g', 's', [1, 2]]],
  ['[{a:1,__proto__:null},Object.assign(Array(2),{1:"x"})]', [{ a: 1 }, [undefined, 'x']]],
  [`[app.decode('Vector', [1,2])]`, [[1, 2]]],
])('%s is read', (data, expected) => {
  expect(stateOf(sveltePage(data))).toEqual([expected]);
});

test.each([
  ['{id:1,data:{n:1},error:void 0}', { n: 1 }],
  ['(function(a){return {id:1,data:[a,a],error:void 0}}({}))', [{}, {}]],
  ['1, () => [{n:1}]', { n: 1 }],
  [`1, (app) => [app.decode('T', "x")]`, 'x'],
  ['1, () => [,{message:"Failed"}]', undefined],
  ['2, () => ["other"]', undefined],
])('a streamed promise that is settled with %s', (args, late) => {
  const html = sveltePage('[{late:__sveltekit_1x.defer(1)}]') + script(`__sveltekit_1x.resolve(${args})`);
  expect(stateOf(html)).toEqual([[{ late }]]);
});

test('the data of remote functions is a piece', () => {
  const html = script(
    '__sveltekit_1x.data = {q:{n:1}}; kit.start(app, element, {node_ids: [0], data: [null]})',
  );
  expect(stateOf(html)).toEqual([{ q: { n: 1 } }, [null]]);
});

test.each([
  ['JSON', '{"id":9007199254740993}', '', { id: '9007199254740993' }],
  ['text', '<p>Hello', '', '<p>Hello'],
  ['base64', btoa('{"a":1}'), 'data-b64', { a: 1 }],
])('a fetched body of %s', (_, body, flag, expected) => {
  const html = script(inline({ status: 200, body }), `type=application/json data-sveltekit-fetched ${flag}`);
  expect(stateOf(html)).toEqual([expected]);
});

test.each([
  [sveltePage('load()'), 'code is never run'],
  [sveltePage('[]') + script('__sveltekit_1x.resolve(1, () => [{'), 'Malformed script'],
  [script('{"body":', 'type=application/json data-sveltekit-fetched'), 'Malformed JSON'],
])('%s is reported', (html, hint) => {
  expect(hintsOf(html)).toContain(hint);
});
