import { expect, test } from 'vitest';
import { hintsOf, script, stateOf, turboPage } from '../../helpers/page-data.js';

test.each(['__remixContext', '__reactRouterContext'])(
  'the literal %s is read, and its machinery is not',
  (name) => {
    const code = `window.${name} = {"state":{"n":1}};window.${name}.stream = new ReadableStream({start(c){}});
    window.__remixManifest = {"routes":{}};`;
    expect(stateOf(script(code))).toEqual([{ state: { n: 1 } }]);
  },
);

test('deferred data is put in its place', () => {
  const html = [
    `window.__remixContext = {"state":{"loaderData":{"routes/a":{"now":1}}}};
    __remixContext.p = function(v,e,p,x) { return p; };
    Object.assign(__remixContext.state.loaderData["routes/a"], {"ready":__remixContext.p([2]),
      "late":__remixContext.n("routes/a", "late"),"failed":__remixContext.p(!1, {"message":"No"}),
      "failedLate":__remixContext.n("routes/a", "failedLate")});`,
    '__remixContext.r("routes/a", "late", {"n":3})',
    '__remixContext.r("routes/a", "failedLate", !1, {"message":"No"})',
  ].map((code) => script(code));
  const data = { now: 1, ready: [2], late: { n: 3 }, failed: undefined, failedLate: undefined };
  expect(stateOf(html.join(''))).toEqual([{ state: { loaderData: { 'routes/a': data } } }]);
});

test.each([
  ['objects', '[{"_1":2,"_3":1},"a",[3],"b"]\n', { a: ['b'], b: 'a' }],
  ['the keys of early versions', '[{"1":2},"a",5]\n', { a: 5 }],
  [
    'constants',
    '[[-1,-2,-3,-4,-5,-6,-7]]\n',
    [undefined, Number.NaN, -Infinity, -0, null, Infinity, undefined],
  ],
  ['the constants of version 2.0.0', '[[1,-3,-4,-5],null]\n', [null, Infinity, -Infinity, -0]],
  [
    'values that are written as text',
    '[[1,2,3,4,5],["D",0],["B","12"],["R","a","g"],["U","https://a.test/"],["Y","s"]]\n',
    ['1970-01-01T00:00:00.000Z', 12, '/a/g', 'https://a.test/', 's'],
  ],
  [
    'collections',
    '[[1,2,3],["S",4,5],["M",4,5],["N",{"_4":5}],"a","b"]\n',
    [['a', 'b'], { a: 'b' }, { a: 'b' }],
  ],
  [
    'errors',
    '[[1,2,3],["E","No"],["SanitizedError",4,5,-7],["ErrorResponse",5,6,4],"Error","No",404]\n',
    [{ message: 'No' }, { name: 'Error', message: 'No' }, { data: 'No', status: 404, statusText: 'Error' }],
  ],
  [
    'an instance and a function',
    '[[1,2],["SingleFetchClassInstance",3],["SingleFetchFallback"],{}]\n',
    [{}, undefined],
  ],
  [
    'promises',
    '[[1,2,3,4,5],["P",1],["P",2],["P",3],["P",4],["P",5]]\nE2:[["E","No"]]\nP1:[[8],"x"]\nP3:[["Z",8]]\nP4:-5\n',
    [['x'], undefined, 'x', null, undefined],
  ],
  ['a promise whose line is empty', '[[1,2],["P",1],["P",2]]\nP1:[]\nP2:["x"]\n', [undefined, 'x']],
])('a stream with %s', (_, stream, expected) => {
  expect(stateOf(turboPage(stream.slice(0, 5), stream.slice(5)))).toEqual([expected]);
});

test('nothing is read after a broken line, whose values the later ones count on', () => {
  const html = turboPage('[[1,2],["P",1],["P",2]]\n', 'P1:["a",\n', 'P2:[[3],"b"]\n');
  expect(stateOf(html)).toEqual([[undefined, undefined]]);
  expect(hintsOf(html)).toContain('(Remix and React Router). Malformed JSON');
});
