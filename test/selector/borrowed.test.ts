import { expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';

const page = parseHtml(
  '<div title=d><p title=p>a <b title=b>b<i>c</i></b> d</p><img src=1><a href=2 xlink:href=x>e</a><img src=3></div>',
  { url: 'https://a.test/' },
);
const texts = (context, selector) => context.findAll(selector).map((node) => node.textContent);

test.each([
  ['p::text', ['a ', ' d']],
  ['p ::text', ['a ', 'b', 'c', ' d']],
  ['p *::text', ['a ', 'b', 'c', ' d']],
  ['p > ::text', ['b']],
  ['p > *::text', ['b']],
  ['p *[title]::text', ['b']],
  ['a::text, b::text', ['b', 'e']],
  ['p::attr(TITLE)', ['p']],
  ['p ::attr(title)', ['p', 'b']],
  ['p > ::attr( "title" )', ['b']],
  [String.raw`a::attr(xlink\:href)`, ['x']],
  ['a::attr(href), img::attr(src)', ['1', '2', '3']],
  ['img::attr(src), a::text, img::attr(src)', ['1', 'e', '3']],
  ['p ::text:last', [' d']],
  ["p ::text:join-text('-')", ['a-b-c-d']],
  ['a::attr(href):make-absolute', ['https://a.test/2']],
  ['p:after(b)::text', [' d']],
  [':has(> i::text)::attr(title)', ['b']],
])('%s gives %j', (selector, expected) => expect(texts(page, selector)).toEqual(expected));

test.each([
  ['::text', ['a ', 'b', 'c', ' d']],
  ['*::text', ['a ', 'b', 'c', ' d']],
  ['/::text', ['a ', ' d']],
  ['::attr(title)', ['p', 'b']],
])('at the start, %s includes the context', (selector, expected) => {
  expect(texts(page.getNode('p'), selector)).toEqual(expected);
});

test('a missing attribute gets a hint', () => {
  expect(() => page.getValue('a::attr(hrf)')).toThrow('Similar attributes there: href');
});

test("a script's text node is read as it is written", () => {
  const script = parseHtml('<script>// note\nrun("a  b")</script>');
  expect(script.getValue('script::text')).toBe('// note\nrun("a  b")');
});

test.each([
  ["p:has-text('LOG   in')", ['1']],
  ["p:has-text(' login ')", ['2']],
  ["p:has-text('secret')", []],
  [":has-text('heading')", []],
  ["p:has-text('send')", ['3']],
  ["p:has-text('in log')", []],
  ["p:has-text('οδος')", ['4']],
  ["p:has-text('')", ['1', '2', '3', '4']],
  ["body:split-all(hr):has-text('in log') > p:first", ['1']],
  ["template:template-content :has-text('KEPT')", ['5']],
])('%s keeps %j', (selector, ids) => {
  const form =
    parseHtml(`<title id=0>Heading</title><p id=1>Log\n <b> In</b></p> <p id=2>Log&shy;in<script>secret</script></p>
    <p id=3><input type=submit value=Send></p><p id=4>ΟΔΟ<b>Σ</b></p><template><p id=5>kept</template>`);
  expect(form.getValues(selector, { attribute: 'id' })).toEqual(ids);
});
