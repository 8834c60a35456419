import { describe, expect, test } from 'vitest';
import { parseRobots } from '../../src/http/network/robots-rules.js';

const allows = (text, path, agent = 'HatBot/2') =>
  parseRobots(text).allows(new URL(`https://a.test${path}`), agent);
/** A file, with `|` for its line ends. */
const file = (lines) => lines.replaceAll(' | ', '\n');

describe('a pattern', () => {
  test.each([
    ['/fish', ['/fish', '/fish.html', '/fishy/a?b'], ['/Fish', '/a/fish', '/']],
    ['/fish/', ['/fish/', '/fish/?a'], ['/fish']],
    ['/*.php$', ['/a.php', '/a.php/b.php', '/a.php#top'], ['/a.php?', '/a.php5']],
    ['/$', ['/'], ['/a', '/?a']],
    ['/a*a$', ['/aa', '/abaa'], ['/a', '/aab']],
    ['/a**b*$', ['/ab', '/a/b/c'], ['/ba']],
    ['*.gif', ['/a.gif'], ['/agif']],
    ['/a$b', ['/a$b', '/a%24b'], ['/a']],
    ['/a%2Ab%24', ['/a*b$', '/a%2ab%24c'], ['/axb$', '/a*b']],
    ['/*?', ['/a?', '/a?b'], ['/a', '/a%3F']],
    ['/*?tag[]=', ['/a?tag[]=1', '/a?tag%5B%5D=1', '/a?tag%5b]='], ['/a?tag=1']],
    ['/*?tag%5b%5d=', ['/a?tag[]=1'], ['/a?tag[]']],
    ['/ツ', ['/ツ', '/%e3%83%84'], ['/%E3%83%85']],
    ['/%e3%83%84', ['/ツ'], ['/%25E3%2583%2584']],
    ['/%62%61%7A~', ['/baz%7E', '/b%61z~'], ['/%2562az~']],
    ['/a b{"|^}', ['/a%20b%7B%22%7C%5E%7D', '/a b{"|^}'], ['/a']],
    ["/*?q='", ["/?q='", '/?q=%27'], ['/?q=']],
    ['/a%2fb', ['/a%2Fb'], ['/a/b']],
    ['/a/b', ['/a/b'], ['/a%2Fb']],
    ['/a?u=https://b.c', ['/a?u=https%3A%2F%2Fb.c', '/a?u=https://b.c'], ['/a?u=http://b.c']],
    ['/a?u=https%3A%2F%2Fb.c', ['/a?u=https://b.c'], ['/a']],
    ['/*%2F', ['/a?u=%2f', '/a%2F'], ['/a/']],
    ['/*&sort=', ['/?a&sort=1'], ['/?next=%26sort%3D1']],
    ['/100%', ['/100%', '/100%25'], ['/100']],
    ['/a # why', ['/a'], ['/b']],
    ['', [], ['/']],
    ['private', [], ['/private']],
    ['/', ['/', '//a'], ['/robots.txt']],
  ])('%s disallows %j and not %j', (pattern, barred, free) => {
    const text = `User-agent: *\nDisallow: ${pattern}`;
    expect([...barred, ...free].filter((path) => allows(text, path))).toEqual(free);
  });

  test('with many wildcards does not backtrack', () => {
    expect(allows(`User-agent: *\nDisallow: /${'*a'.repeat(5000)}*b$`, `/${'a'.repeat(50_000)}`)).toBe(true);
  });
});

test.each([
  ['Allow: /p | Disallow: /', '/page', true],
  ['Allow: / | Disallow: /p', '/page', false],
  ['Disallow: /page | Allow: /page', '/page', true],
  ['Allow: /page | Disallow: /page', '/page', true],
  ['Allow: /page | Disallow: /*.htm', '/page.htm', false],
  ['Allow: /$ | Disallow: /', '/', true],
  ['Allow: /~a | Disallow: /%7Ea', '/~a', true],
  ['Disallow: /%C3%A9 | Allow: /é', '/é', true],
  ['Allow: | Disallow: /', '/a', false],
])('the longest rule decides, and Allow wins a tie: %s for %s', (rules, path, expected) => {
  expect(allows(file(`User-agent: * | ${rules}`), path)).toBe(expected);
});

test.each([
  ['User-agent: HatBot | User-agent: b | Disallow: /a', ['/a']],
  ['User-agent: HatBot |  | # gap | User-agent: b |  | Disallow: /a', ['/a']],
  ['User-agent: HatBot | Sitemap: /s | Host: a | Crawl-delay: 1 | User-agent: b | Disallow: /a', ['/a']],
  ['User-agent: HatBot | Disallow: /a | Sitemap: /s |  | Disallow: /b', ['/a', '/b']],
  ['User-agent: HatBot | Disallow: | User-agent: * | Disallow: /', []],
  ['User-agent: * | Disallow: / | User-agent: HatBot', []],
  [
    'User-agent: hatbot | Disallow: /a | User-agent: b | Disallow: / | User-agent: HATBOT/1.0 | Disallow: /b',
    ['/a', '/b'],
  ],
  ['User-agent: * | Disallow: /a | User-agent: * | Disallow: /b', ['/a', '/b']],
  ['User-agent: * | Disallow: /a | User-agent: | Disallow: /b', ['/a']],
  ['Disallow: /a | User-agent: * | Disallow: /b', ['/b']],
  ['User-agent: Hat | User-agent: HatBot-News | User-agent: HatBot2 | Disallow: /', []],
  ['\ufeffUser-agent: *\rDisallow: /a\r\nDisallow: /b', ['/a', '/b']],
  ['\t USER-AGENT\t: * # all | disallow:/a\t | Disallowed: /b', ['/a']],
  ['User agent * | Dissallow /a', ['/a']],
  ['<html><p>Not found', []],
])('%j disallows %j', (lines, barred) => {
  expect(['/a', '/b'].filter((path) => !allows(file(lines), path))).toEqual(barred);
});

test('a rule after 500 KiB, or on a very long line, still counts', () => {
  const long = `/${'x'.repeat(600_000)}`;
  const text = `User-agent: *\nDisallow: ${long}\nDisallow: /a`;
  expect([long, long.slice(0, -1), '/a'].map((path) => allows(text, path))).toEqual([false, true, false]);
});

const CHROME =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0 Safari/537.36';

test.each([
  ['HatBot', 'HatBot'],
  ['Mozilla/5.0 (compatible; HatBot/2)', 'HatBot'],
  ['Mozilla/5.0 (compatible; hatbot; +https://a.test/CapBot)', 'HatBot'],
  ['Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko; compatible; HatBot/2) Chrome/120.0', 'HatBot'],
  [`${CHROME} HatBot/2`, 'HatBot'],
  ['CapBot/1 HatBot/2', 'CapBot'],
  ['Other/1 HatBot/2', 'HatBot'],
  ['Mozilla/5.0 (compatible; MJ12bot/v1.4.8)', 'MJ12bot'],
  ['Mozilla/5.0 (compatible; Other/1)', '*'],
  ['Other/1 (like HatBot/2; hatbot@a.test; not a CapBot; http://a.test)', '*'],
  ['HatBot-News/1', '*'],
  [CHROME, 'Mozilla'],
  ['', '*'],
])('%j belongs to the group %s', (header, expected) => {
  const names = ['Mozilla', 'Chrome', 'http', 'HatBot', 'CapBot', 'MJ12bot', '*'];
  const text = names.map((name, index) => `User-agent: ${name}\nDisallow: /${index}`).join('\n');
  expect(names.filter((_, index) => !allows(text, `/${index}`, header))).toEqual([expected]);
});

test.each([
  ['User-agent: * | Crawl-delay: 1.5', 1500],
  ['User-agent: * | Disallow: /a | Crawl-delay: 0,5 # half', 500],
  ['User-agent: * | Crawl-delay: 9 | Disallow: | User-agent: HatBot | Disallow:', 0],
  ['User-agent: HatBot | Crawl-delay: 1 | User-agent: b | Crawl-delay: 9', 1000],
  ['User-agent: b | Crawl-delay: 9 | User-agent: HatBot | Disallow: /a', 0],
  ['User-agent: HatBot | User-agent: b | Crawl-delay: 2 | User-agent: HatBot | Crawl-delay: 1', 2000],
  ['User-agent: * | Crawl-delay: soon | Crawl-delay: -1', 0],
  ['User-agent: * | Crawl-delay: 1e400', 2 ** 31 - 1],
])('%s asks for %i ms', (lines, delay) => {
  expect(parseRobots(file(lines)).crawlDelay('HatBot/2')).toBe(delay);
});

test('sitemaps belong to the whole file', () => {
  const lines = 'Sitemap: https://a.test/1 | User-agent: b | sitemap:https://a.test/2 # new | Sitemap:';
  expect(parseRobots(file(lines)).sitemaps).toEqual(['https://a.test/1', 'https://a.test/2']);
});
