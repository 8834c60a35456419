import assert from 'node:assert/strict';
import { parseHtml } from '../../src/index.js';
import { flightPage, nuxtPage, script, sveltePage, turboPage } from '../helpers/page-data.js';

/** A low limit keeps an input that expands from using up the time. */
const OPTIONS = { url: 'https://a.test/', limits: { maxExpansion: 1 } };

/** Whatever is found must be a sound tree. Gives the values. */
function read(html, selector = ':page-state') {
  const page = parseHtml(html, OPTIONS);
  const values = page.findAll(selector).map((root) => root.getJson());
  const { steps, hints } = page.explain(selector);
  assert.equal(steps.at(-1)?.count, values.length);
  assert.ok(values.length > 0 || hints.length > 0, 'Nothing was found, and nothing says why.');
  return values;
}

const JSON_WORDS = [
  ...'[]{},:"\\-01239\n',
  '-1',
  '-7',
  '1.5',
  '4000000000',
  'null',
  '"__proto__"',
  '"length"',
];

export const PAGE_DATA = {
  flight: {
    seeds: [
      '1:I["a",[],""]\n2:T3,é$0:["$","$L1",null,{"a":"$2","b":"$@3","c":"$0:props:a"}]\n3:{"d":"$0"}\n',
      '1:[["k","$2"],"$1:0"]\n2:S2,ab3:R\n0:["$Q1","$W1","$3","$n1","$D2024","$$"]\n3:T1,x3:C\n',
    ],
    words: [...JSON_WORDS, ...'$LQKTEgé😀', '"$0"', '"$1"', '"$Q0"', ':0', ':props', '\n1:', '\n0:', 'Tff,'],
    check(stream) {
      const whole = read(flightPage(stream));
      if (stream.length > 999) return;
      const middle = stream.length >> 1;
      assert.deepEqual(read(flightPage(stream.slice(0, middle), stream.slice(middle))), whole);
    },
  },

  'flat lists': {
    seeds: [
      '[["Reactive",1],{"a":2,"b":3,"c":0},["Map",4,3],["Set",4,5,-1],"k",["EmptyRef",6],"_"]',
      '[[1,2,4,5],[-7,9,1,0],["Int16Array",3,2,1],["ArrayBuffer","AQIDBA=="],["null","k",0],["Date","x"]]',
      '[{"_1":2,"_3":4},"a",["P",2],"b",["M",1,0,5,5],["D",0]]\nP2:[["N",{"_1":7}],["Z",0]]\n',
    ],
    words: [
      ...JSON_WORDS,
      ...'Ref Map Set Date BigInt RegExp Object DataView P Z S E B ErrorResponse'
        .split(' ')
        .map((type) => `["${type}",`),
      '\nP1:',
      '\nE2:',
    ],
    check(text) {
      read(nuxtPage(text));
      read(turboPage(text));
    },
  },

  'serialised scripts': {
    seeds: [
      '(function(a,b,c){a.x=b;b[1]=a;c.set("k",a).set(1,2);return {a:a,c,d:new Date(0)}}({},Array(2),new Map))',
      '(function(){let a=new Set;a.add(1n);return [a,Object.assign(Array(3),{1:a}),__sveltekit_1.defer(1)]}())',
      `{a:JSON.parse('{"b":[1]}'),f(){},[g]:1,...h,i:/}/,j:Object.create(null,{k:{value:atob("QQ==")}})}`,
    ],
    words: [
      ...JSON_WORDS,
      ..."();.=`/'a",
      ...[
        'function(a){',
        '(function(){',
        'return ',
        'let a=',
        'new ',
        '.length=',
        '.add(',
        'Object.assign(',
        'Array(',
      ],
      ...[
        'new Map(',
        'new Set(',
        'new Date(',
        'JSON.parse(',
        '=>',
        '${',
        '/*',
        '__a=',
        '__sveltekit_1.resolve(',
      ],
    ],
    check(code) {
      read(script(`window.__A__ = ${code}`));
      read(sveltePage(code) + script(`__sveltekit_1.resolve(1, () => [${code}])`));
      read(script(`__remixContext = {state: {loaderData: {r: {}}}}; __remixContext.r("r", "k", ${code})`));
    },
  },

  items: {
    seeds: [
      '<div itemscope itemtype=A itemid=#a itemref="x y"><a itemprop="u v" href=/>t</a></div><p id=x itemprop=p itemscope itemref=y><i id=y itemprop=q itemscope itemid=#a itemref=x>',
      '<p vocab=v prefix="s: http://schema.org/" typeof=A resource=#a><a rel=s:r property=n href=#b><i property=s:m about=_:c typeof=A>t</i></a><meta property=og:a content=b>',
      '<script type=application/ld+json>{"@graph":[{"@id":"#a","@type":["A"],"b":{"@id":"#b"}},{"@id":"#b","a":[{"@id":"#a","n":1}]}]}</script>',
    ],
    words: [
      ...['itemscope', 'itemprop=a', 'itemprop=@id', 'itemprop=@type', 'itemref=x', 'id=x', 'itemid=#a'].map(
        (word) => ` ${word} `,
      ),
      ...['typeof=A', 'property=a', 'resource=#a', 'about=#a', 'rel=s:r', 'vocab'].map((word) => ` ${word} `),
      ...[
        '<div',
        '</div>',
        '<template>',
        '>',
        '{"@id":"#a"},',
        '"@graph":',
        '"@type":',
        '"@value":',
        ...'[]{},',
      ],
    ],
    check(html) {
      read(html, ':structured-data(A)');
      for (const item of read(html, ':structured-data'))
        assert.equal(Object.getPrototypeOf(item), Object.prototype);
    },
  },
};
