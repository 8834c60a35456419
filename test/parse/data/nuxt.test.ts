import { describe, expect, test } from 'vitest';
import { hintsOf, nuxtPage, script, stateOf } from '../../helpers/page-data.js';

describe('Nuxt 2', () => {
  test.each([
    ['arguments', '(function(a,b){return {x:a,y:[b,a]}}("\\u002F",!0))', { x: '/', y: [true, '/'] }],
    ['a call outside the brackets', '(function(a,$){return {x:a,y:$}})(-.5)', { x: -0.5, y: undefined }],
    [
      'assignments',
      '(function(a,b,c){a.k=c;a["b-c"]=b;b[1]=c;return {a:a}}({},Array(2),7))',
      { a: { k: 7, 'b-c': [undefined, 7] } },
    ],
    [
      'a formatted page',
      '(function (a) {\n a\n  .add(1)\n  .add(2);\n return { a: a };\n}) (\n new Set(),\n)',
      { a: [1, 2] },
    ],
    ['a cycle', '(function(a){a.me=a;a.n=1;return {a:a}}({}))', { a: { me: undefined, n: 1 } }],
    ['a key or a text like a parameter', '(function(a){return {a:"a",b:a}}(1))', { a: 'a', b: 1 }],
    [
      'a shared map and set',
      '(function(a,b){a.set("k",1).set("l",b);b.add(2);return [a,b]}(new Map,new Set))',
      [{ k: 1, l: [2] }, [2]],
    ],
    [
      'objects without a prototype',
      '(function(a){a.q=1;return [a,Object.create(null,{k:{writable:true,enumerable:true,value:a}})]}(Object.create(null)))',
      [{ q: 1 }, { k: { q: 1 } }],
    ],
    ['a date', '{d:new Date(0),u:void 0}', { d: '1970-01-01T00:00:00.000Z', u: undefined }],
  ])('%s', (_, code, expected) => {
    expect(stateOf(script(`window.__NUXT__=${code};`))).toEqual([expected]);
  });

  test.each(['if(a.n)a.n=2', 'a.n++', 'a.n+=1', 'change(a)', 'a=0', 'delete a.n'])(
    'the statement %s is not run, and nothing stale is given',
    (statement) => {
      const html = script(`window.__NUXT__=(function(a){${statement};return {a:a}}({n:1}));`);
      expect(stateOf(html)).toEqual([]);
      expect(hintsOf(html)).toContain(':page-state skipped a piece');
    },
  );
});

describe('Nuxt 3', () => {
  test.each([
    ['objects and arrays', '[{"a":1,"b":1},[2,3],"x",0]', { a: ['x', 0], b: ['x', 0] }],
    ['constants', '[[-1,-2,-3,-4,-5,-6]]', [undefined, undefined, Number.NaN, Infinity, -Infinity, -0]],
    [
      'wrappers',
      '[["ShallowReactive",1],{"a":2},["Reactive",3],[4,5,6],["Ref",7],["ShallowRef",7],["NuxtError",7],"x"]',
      { a: ['x', 'x', 'x'] },
    ],
    [
      'empty refs',
      '[[1,3,5,7,9],["EmptyRef",2],"_",["EmptyRef",4],"false",["EmptyShallowRef",6],"null",["EmptyRef",8],"\\"\\"",["EmptyRef",10],"0n"]',
      [undefined, false, null, '', 0],
    ],
    ['a set and a map', '[[1,2],["Set",3],["Map",3,1],"k"]', [['k'], { k: ['k'] }]],
    ['a map with keys that are no names', '[["Map",1,2],null,"v"]', [[null, 'v']]],
    [
      'values that are written as text',
      '[[1,2,3,4],["Date","2024-05-01T00:00:00.000Z"],["BigInt","12"],["RegExp","a+","i"],["URL","https://a.test/"]]',
      ['2024-05-01T00:00:00.000Z', 12, '/a+/i', 'https://a.test/'],
    ],
    ["a site's own type", '[[1,2],["Money",3],["Date",3],"5"]', ['5', '5']],
    ['an object without a prototype', '[["null","k",1],2]', { k: 2 }],
    ['a sparse array', '[[-7,3,1,1],"x"]', [undefined, 'x', undefined]],
    ['a view of a buffer', '[["Uint8Array",1,1,2],["ArrayBuffer","AQIDBA=="]]', [2, 3]],
    ['what Pinia leaves out', '[{"a":1},["skipHydrate",2],1]', { a: undefined }],
    ['a cycle', '[["Reactive",1],{"me":0,"n":2},1]', { me: undefined, n: 1 }],
    ['wrappers in a circle', '[[1],["Ref",2],["Ref",1]]', [undefined]],
  ])('%s', (_, payload, expected) => {
    expect(stateOf(nuxtPage(payload))).toEqual([expected]);
  });

  test('each of several apps is read', () => {
    const html = ['a', 'b'].map((id) =>
      script(`[[1],"${id}"]`, `type=application/json data-nuxt-data=${id}`),
    );
    expect(stateOf(html.join(''))).toEqual([['a'], ['b']]);
  });

  test.each([
    ['[{"a":5}]', 'leads to none of the 1 values'],
    ['[{"a":"x"}]', 'leads to none'],
    ['{"a":1}', 'not a list'],
    ['[["null",1,1],2]', 'A key is not a string'],
    ['[["Uint8Array",1],5]', 'has no bytes'],
    ['[{"a":1},', 'Malformed JSON'],
  ])('%s is reported, and is not read as plain JSON', (payload, hint) => {
    expect(stateOf(nuxtPage(payload))).toEqual([]);
    expect(hintsOf(nuxtPage(payload))).toContain(hint);
  });
});
