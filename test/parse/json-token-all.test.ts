import { expect, test } from 'vitest';
import { LimitError, ParseError, parseHtml } from '../../src/index.js';
import { hintsOf, jsonOf, script } from '../helpers/page-data.js';

const PUSHES = "script:json-token-all('push(')";

test.each([
  ['each occurrence', script('push({a: 1}); push([2])') + script('push("x")'), [{ a: 1 }, [2], 'x']],
  ['none in a comment or a string', script('/* push(1) */ log("push(2)"); push(3)'), [3]],
  ['those in strings, if there is none in code', script('run("push(1); push(2)")'), [1, 2]],
  ['one inside a value', script('push({a: push(1)})'), [{ a: 'push(1)' }, 1]],
  ['none', script('pop(1)'), []],
])('%s is read', (_, html, expected) => {
  expect(jsonOf(html, PUSHES)).toEqual(expected);
});

test('nested nodes give each occurrence once, and a value ends with its script', () => {
  const html = `<div>n = 1; ${script('n = 2')}${script('(f)(); n = 3')}</div>`;
  expect(jsonOf(html, ":json-token-all('n =')")).toEqual([1, 2, 3]);
});

test('an occurrence that no literal follows is skipped and reported', () => {
  const html = script('push(arguments); push(1); push(a + b)');
  expect(jsonOf(html, PUSHES)).toEqual([1]);
  expect(hintsOf(html, PUSHES)).toContain('2 of the occurrences of the token were skipped');
});

test.each(['push(arguments)', 'push(1); push({a: [1})'])('%s is an error', (code) => {
  expect(() => jsonOf(script(code), PUSHES)).toThrow(ParseError);
});

test('values that would be read again and again are refused', () => {
  const page = parseHtml(script('['.repeat(9000) + ']'.repeat(9000)));
  expect(() => page.findAll("script:json-token-all('[')")).toThrow(LimitError);
});
