import { describe, expect, test } from 'vitest';
import { ExtractionError, parseHtml, parseJson } from '../../src/index.js';
import { thrownBy } from '../helpers/errors.js';

const url = 'https://shop.example/list/page';

describe('values', () => {
  const page = parseHtml('<p class=by title=" T " data-empty>posted by Ada</p><i></i><i> 1 </i><i>x</i>', {
    url,
  });

  test.each([
    [['.by'], 'posted by Ada'],
    [['.by', { regex: /posted by (.*)/ }], 'Ada'],
    [['.by', /by \w+/], 'by Ada'],
    [['.by', { regex: '(?i)BY (\\w)' }], 'A'],
    [['.by', { attribute: 'TITLE' }], ' T '],
    [['.by', { attribute: 'title', regex: /\w/ }], 'T'],
    [[/by (\w+)/], 'Ada'],
    [[{ regex: /\d/ }], '1'],
  ])('getValue(%j) is %j', (args, value) => {
    expect(page.getValue(...args)).toBe(value);
    expect(page.tryGetValue(...args)).toBe(value);
    expect(page.getValues(...args)).toEqual([value]);
  });

  test.each([
    [['.none'], '`.none` finds nothing'],
    [['i'], '<i> has no text.\n  Only the first of the 3 matches is read; match 2 has a value.'],
    [['.by', /\d+/], '/\\d+/ captures nothing in "posted by Ada"'],
    [['.by', /(x)?posted/], 'captures nothing'],
    [['.by', { attribute: 'titel' }], 'has no attribute titel. Similar attributes there: title.'],
    [['.by', { attribute: 'data-empty' }], 'is empty'],
  ])('getValue(%j) is missing', (args, reason) => {
    const error = thrownBy(() => page.getValue(...args));
    expect(error).toBeInstanceOf(ExtractionError);
    expect(error).toMatchObject({
      name: 'ExtractionError',
      code: 'extraction',
      selector: args[0],
      url,
      path: null,
    });
    expect(error.message).toContain(reason);
    expect(page.tryGetValue(...args)).toBeNull();
  });

  test('getValues leaves out the missing', () => {
    expect(page.getValues('i')).toEqual(['1', 'x']);
    expect(page.getValues('i', /\d/)).toEqual(['1']);
  });

  test('a g flag leaves no state behind', () => {
    const regex = /Ada/g;
    expect([page.getValue('.by', regex), page.getValue('.by', regex), regex.lastIndex]).toEqual([
      'Ada',
      'Ada',
      0,
    ]);
  });

  test('wrong options are TypeErrors, even when nothing matches', () => {
    expect(() => page.tryGetValue('.none', { attr: 'x' })).toThrow(
      new TypeError('Unknown option "attr" for a value. Did you mean attribute?'),
    );
    expect(() => page.getValues('.none', { regex: '(' })).toThrow(TypeError);
  });

  test('findSingle gives null where getNode throws', () => {
    expect(page.findSingle('.none')).toBeNull();
    expect(() => page.getNode('.none')).toThrow(ExtractionError);
  });
});

describe('links', () => {
  test.each([
    ['<a href=" ../x?a=1&amp;b ">', 'https://shop.example/x?a=1&b'],
    ['<a href="">', url],
    ['<iframe src=y></iframe>', 'https://shop.example/list/y'],
    ['<base target=_top><base href=/b/><base href=/c/><a href=x>', 'https://shop.example/b/x'],
    ['<base href="javascript:void 0"><a href=x>', 'https://shop.example/list/x'],
    ['<a href="/x#$method=DELETE&%24header-A=b">', 'https://shop.example/x'],
    ['<a href="/x#a&$post=1&b">', 'https://shop.example/x#a&b'],
    ['<a href="/x#\n$post=1">', 'https://shop.example/x'],
    ['<a href="mailto:a@b.test">', 'mailto:a@b.test'],
  ])('%s leads to %s', (html, href) => {
    expect(parseHtml(html, { url }).getLinkUrl('a, iframe')).toEqual(new URL(href));
  });

  test('JSON and text nodes are links by their text', () => {
    expect(parseJson('{"next": "/2"}', { url }).getLinkUrl('next').href).toBe('https://shop.example/2');
    expect(parseHtml('<p>see /3</p>', { url }).getLinkUrl('p:text-after(see)').href).toBe(
      'https://shop.example/3',
    );
  });

  test.each([
    ['<p><a href=x>', 'p', 'Select the `a` inside it'],
    ['<a href=x>', 'a', 'pass the option url'],
    ['<a href="http://[">', 'a', 'is no valid URL'],
  ])('%s has no link at %s', (html, selector, reason) => {
    expect(() => parseHtml(html).getLinkUrl(selector)).toThrow(reason);
    expect(parseHtml(html).tryGetLinkUrl(selector)).toBeNull();
  });
});

test('the tree reads as the DOM does, and a node is always the same object', () => {
  const page = parseHtml(
    '<!DOCTYPE html><DIV ID=a __proto__=b>x<!--c--><svg viewBox=1><foreignObject/></svg></DIV>',
  );
  const div = page.getNode('div');
  expect(div.attributes).toEqual(JSON.parse('{"id": "a", "__proto__": "b"}'));
  expect([div.getAttribute('ID'), div.getAttribute('none'), div.children[0].getAttribute('viewBox')]).toEqual(
    ['a', null, '1'],
  );
  expect(div.childNodes.map((node) => node.tagName)).toEqual(['#text', '#comment', 'svg']);
  expect(div.childNodes.map((node) => node.textContent)).toEqual(['x', 'c', '']);
  expect(div.childNodes[1].getText()).toBe('c');
  expect(div.children[0].children[0].tagName).toBe('foreignObject');
  expect(div.children[0].parent).toBe(div);
  expect(page.getNode('html').parent).toBe(page);
  expect([page.parent, page.url, page.response]).toEqual([null, null, null]);
});

test('the URL of a page cannot be changed, and holds no orders or credentials', () => {
  const page = parseHtml('<a href=x>', { url: 'https://user:secret@a.test/#$post-pw=secret' });
  page.url.pathname = '/other/';
  expect(page.getNode('a').url.href).toBe('https://a.test/');
});
