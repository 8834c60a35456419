import { describe, expect, test } from 'vitest';
import { parseHtml, registerSelector } from '../../src/index.js';

const page = parseHtml(
  `<!DOCTYPE html><main id=main><section id=s><p id=p1><b id=b1>x</b></p><hr id=h1><div id=d><hr id=h2><p id=p2></p></div></section><aside id=a></aside><nav id=n></nav></main>`,
);
const ids = (nodes) => nodes.map((node) => node.getAttribute('id')).join(' ');

test.each([
  ['main p', ''],
  ['section p', ''],
  ['p', 'p1 p2'],
  ['p:is(main p)', 'p1 p2'],
  ['/', 's'],
  ['/section', 's'],
  ['/div', ''],
  ['/:select-parent', 'main'],
  ['/* > hr', 'h1'],
  ['/ > hr', 'h1'],
  ['b, /section, hr', 's b1 h1 h2'],
  [':scope', 's'],
  ['section:scope > p', 'p1'],
  ['> p', 'p1'],
  ['+ *', 'a'],
  ['~ *', 'a n'],
  ['hr:is(:scope > *)', 'h1'],
  ['hr:not(/* > hr)', 'h2'],
  ['/:select-parent > :not(:scope)', 'a n'],
  ['hr, p, hr', 'p1 h1 h2 p2'],
  ['* > *, > *', 'p1 b1 h1 d h2 p2'],
  ['*:select-parent', 's p1 d'],
  [':has(/* > b)', 'p1'],
  [':has(:scope > b)', 'p1'],
  [':has(~ div > p)', 'p1 h1'],
  [':has(+ hr + div p:empty)', 'p1'],
  [':has(p:first)', 'd'],
  [':has(/:select-parent:is(div))', 'h2 p2'],
  [':has(/p)', 'p1 p2'],
  [':either(div; p)', 'd p1 p2'],
  [':union(hr:last; hr)', 'h2 h1'],
  ['p:closest(div:first)', 'd'],
  ['*:not(section:first > *)', 'b1 h2 p2'],
  ['*:is(hr:last, b)', 'b1 h2'],
  [':is()', ''],
  ['P:FIRST', 'p1'],
])('from the section, %s finds "%s"', (selector, expected) => {
  expect(ids(page.getNode('section').findAll(selector))).toBe(expected);
});

test.each([
  ['section', true],
  ['main > section', true],
  ['/section', true],
  [':scope', true],
  ['div, :has(hr)', true],
  ['main > *:first', true],
  ['main > *:last', false],
  ['p', false],
  ['aside ~ section', false],
])('matches(%j) on the section is %s', (selector, expected) => {
  expect(page.getNode('section').matches(selector)).toBe(expected);
});

describe('slices', () => {
  const list = parseHtml('<ul><li><a>1</a><li class=x><a>2</a><li class=x>3</ul><ul><li>4</ul>');
  test.each([
    ['ul:first li', '123'],
    ['li:skip(1):take(2) > a', '2'],
    ['li:eq(0)', '1'],
    ['li:eq(-1)', '4'],
    ['li:eq(9), li:eq(-9)', ''],
    ['li:lt(-1)', '123'],
    ['li:gt(-3)', '34'],
    ['li:gt(-1)', ''],
    ['li:even', '13'],
    ['li:take(0), li:take-last(0), li:skip(9), li:skip-last(9)', ''],
    ['li:take(9)', '1234'],
    ['li:take-last(9)', '1234'],
    ['li:skip-last(0)', '1234'],
    ['li:take-while(:has(a))', '12'],
    ['li:take-while(a)', ''],
    ['li:take-until(.none)', '1234'],
    ['li:skip-while(:first-child)', '234'],
    ['li:skip-until(.none)', ''],
    ['li:not(.x:first)', '134'],
  ])('%s gives %j', (selector, expected) => {
    expect(list.getValues(selector).join('')).toBe(expected);
  });
});

describe('standard pieces', () => {
  const html = String.raw`<p class="md:w-1/2 Item ©" id="form:field" title="a]b 'q' \" type=TEXT lang=de-Latn-DE data-n=12>x</p><svg viewBox="0 0 1 1"><linearGradient xlink:href="#g"/></svg>`;
  test.each([
    [String.raw`.md\:w-1\/2`, 1],
    [String.raw`#form\:field`, 1],
    [String.raw`.\49 tem.©`, 1],
    ['.item', 0],
    ['[title^="a]b"]', 1],
    [String.raw`[title*='\'q\'']`, 1],
    [String.raw`[title$="\\"]`, 1],
    ['[title~="a]b \'q\'"]', 0],
    ['[type=text]', 1],
    ['[type=text s]', 0],
    ['[class*=item i]', 1],
    ['[lang|=de]', 1],
    [':lang(de-DE, fr)', 1],
    [':lang("*-Latn")', 1],
    [':lang(de-AT)', 0],
    [String.raw`[data-n%='^\d+$']`, 1],
    [String.raw`[data-n%='^\\d+$']`, 1],
    ['[class%="(?i)ITEM"]', 1],
    ['[class%=ITEM i]', 1],
    ['[missing%=""]', 0],
    ['[viewBox] > linearGradient', 1],
    ['[*|href], [xlink|href]', 1],
    ['[xlink:href]', 1],
  ])('%s matches %i', (selector, count) => {
    expect(parseHtml(`<!DOCTYPE html>${html}`).findAll(selector)).toHaveLength(count);
  });

  test('classes and ids ignore case in quirks mode, with and without an index', () => {
    for (const filler of ['', '<br>'.repeat(100)]) {
      expect(parseHtml(`${filler}<p class=Item id=Top>`).findAll('.iTEM#tOP, p.x')).toHaveLength(1);
      expect(parseHtml(`<!DOCTYPE html>${filler}<p class=Item id=Top>`).findAll('.item, #top')).toHaveLength(
        0,
      );
    }
  });

  test('a meta tag gives the language of elements without one', () => {
    expect(
      parseHtml('<meta http-equiv=Content-Language content=fr><p>a<p lang=en>b').getValues('p:lang(fr)'),
    ).toEqual(['a']);
  });

  test.each([
    [':disabled', 'b c d e'],
    ['input:enabled', 'a f g h i'],
    [':checked', 'e g h'],
    [':required', 'i'],
    ['input:optional', 'a c f g h'],
  ])('%s finds "%s"', (selector, expected) => {
    const form =
      parseHtml(`<fieldset id=b disabled><legend><input id=a></legend><input id=c><select id=d><option id=e></select></fieldset>
      <input id=f type=radio name=r checked><input id=g type=radio name=r checked><form><input id=h type=radio name=r checked></form><input id=i required>`);
    expect(ids(form.findAll(selector))).toBe(expected);
  });
});

describe('registerSelector', () => {
  registerSelector('every', (nodes, step, label) =>
    nodes.filter((_, index) => index % step === 0 && label === 'a b'),
  );
  registerSelector('kids', (nodes) => nodes.flatMap((node) => node.children));
  registerSelector('same', (nodes) => nodes);
  registerSelector('broken', () => ['text']);

  test('a step gets the list and typed arguments, and composes', () => {
    const list = parseHtml('<p>1<p><b>2</b><p><b>3</b><i>4</i>');
    expect(list.getValues("p:every(2, 'a b'):kids:to-upper")).toEqual(['3', '4']);
    expect(list.getValues('p:has(/:kids:is(i))')).toEqual(['34']);
    expect(list.getValues('p:before(i) > b:same + i')).toEqual([]);
  });

  test.each([
    [() => registerSelector('Every', (nodes) => nodes), 'in use'],
    [() => registerSelector('has', (nodes) => nodes), 'in use'],
    [() => registerSelector(':x', (nodes) => nodes), 'without the colon'],
    [() => registerSelector('x', null), 'must be a function'],
    [() => page.findAll('p:broken'), 'must return an array of nodes'],
  ])('misuse is refused: %#', (action, message) => {
    expect(action).toThrow(message);
  });
});
