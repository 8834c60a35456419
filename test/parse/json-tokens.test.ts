import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { getJson, ParseError, parseHtml } from '../../src/index.js';
import { serve } from '../helpers/sandbox.js';
import { typed } from '../helpers/server.js';

const read = (html, selector = ":json-token('c =')") =>
  parseHtml(html)
    .findAll(selector)
    .map((root) => root.getJson());
const fetched = async (body, fragment = '$json-token=c =') =>
  getJson(`${(await serve({ '/': body })).url}/#${fragment}`);
const TEMPLATE = (inside) => `t = \`a $\{${inside}} c = [0] //\`;`;

/** Statements in which `c =` is no assignment, or whose marks open no comment or string. */
const DECOYS = [
  '// c = [0]\n',
  '// c =\n[0];',
  '// c = {broken\r',
  '/* c = [0] */',
  '/**\n * c = [0]\n */',
  '<!-- c = [0] -->\n',
  '\n --> c = [0]\n',
  "// it's\n",
  'say("c = [0]");',
  String.raw`say('it\'s c = [0]', "\\");`,
  'r = /c = [0]/;',
  'r = /[/"]c = 0;/g;',
  String.raw`r = /https?:\/\//;`,
  'if (f(a)) /"/.test(b);',
  "function f() { return /* c = 0 */ /'/ }",
  'n = (a) / 2 + "/" + b[0] / 2 + "/" + i++ / 2 + "/" + x.in / 2 + "/";',
  'u = "https://a.test/*";',
  'while (i --> 0) f();',
  TEMPLATE('{a: `}`}.a /* c = [0] */'),
];

describe('a token counts in code', () => {
  test.each(DECOYS)('not in %j', async (decoy) => {
    const code = `${decoy} c = [1]; /* c = [2] */`;
    const html = `<p>it's <script>${code}</script>`;
    for (const start of ['', 'script', 'body'])
      expect(read(html, `${start}:json-token('c =')`)).toEqual([[1]]);
    expect(await fetched(html)).toEqual([1]);
    expect(await fetched(html, '$html-wrapped-json=script&$json-token=c =')).toEqual([1]);
    expect(await fetched(typed('text/javascript', code))).toEqual([1]);
  });

  test('after any mix of those', () => {
    const finds = (decoys) => expect(read(`<script>${decoys.join('')} c = [1]</script>`)).toEqual([[1]]);
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...DECOYS)), (decoys) => void finds(decoys)),
      { seed: 3, numRuns: 300 },
    );
  });

  test.each([
    ['<script>// c = [0]</script><script>c = [1]</script>', 'c ='],
    ['<script>say("c = [0]")</script><script>c = [1]</script>', 'c ='],
    ['<script><!--\nc = [1]\n//--></script>', 'c ='],
    ['<script>//<![CDATA[\nc = /* new */ [1]\n//]]></script>', 'c ='],
    ['<!-- <script>c = [0]</script> --><script>c = [1]</script>', 'c ='],
    ['<a title="<!--"></a><script>c = [1]</script>', 'c ='],
    ['<script>eval("c = [1]")</script>', 'c ='],
    ['<script>x = {"a": "c", "c": [1]}</script>', '"c":'],
    ['<script>x = {"abc": [1]}</script>', 'c":'],
    ['<script>/* state: [1] */</script>', '/* state:'],
    ['<script>f(/*DATA*/[1])</script>', 'DATA*/'],
    ['<script type="application/json"><!--{"c": [1]}--></script>', '"c":'],
    ["<p>It's at https://a.test/ as image/* with c = [1], isn't it? */", 'c ='],
  ])('in %j, %s is found', async (html, token) => {
    expect(read(html, `:json-token('${token}')`)).toEqual([[1]]);
    expect(await fetched(html, `$json-token=${encodeURIComponent(token)}`)).toEqual([1]);
  });

  test.each([
    ['<pre>// c = [0]\nc = [1]</pre>', ":json-token('c =')"],
    ['<a onclick="/* c = [0] */ c = [1]">', "a:json-attr-token(onclick, 'c =')"],
    ['<a href="https://a.test/?c=[1]">', "a:json-attr-token(href, 'c=')"],
    ['<a href="//a.test/?c=[1]">', "a:json-attr-token(href, 'c=')"],
  ])('in %j, with %s', (html, selector) => {
    expect(read(html, selector)).toEqual([[1]]);
  });
});

test('the end of a comment is no operator', async () => {
  expect(read('<script>/* n: 3 */</script>', ":json-token('/* n:')")).toEqual([3]);
  expect(await fetched('<!-- n: 3 -->', '$json-token=<!-- n:')).toBe(3);
});

test('a token that is only in a comment is no match, and the reason is given', async () => {
  const html = '<script>// c = [0]</script>';
  expect(read(html)).toEqual([]);
  expect(() => parseHtml(html).getJson("script:json-token('c =')")).toThrow('only in comments');
  await expect(fetched(html)).rejects.toThrow('only in comments');
});

test.each(['// c = [0]\nc = load()', 'say("c = [0]"); c = load()'])(
  '%j has no value to fall back on',
  (code) => {
    expect(() => read(`<script>${code}</script>`)).toThrow(ParseError);
  },
);
