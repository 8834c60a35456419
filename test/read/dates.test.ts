import { afterEach, expect, test, vi } from 'vitest';
import { getHtml, parseHtml, parseJson } from '../../src/index.js';
import { serve } from '../helpers/sandbox.js';

const read = (page, field) => page.extract({ d: { selector: '#d', type: 'date', ...field } }).d;

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['<time id=d datetime=2024-05-01T14:30Z>3 days ago</time>', {}, '2024-05-01T14:30:00Z'],
  ['<meta id=d content=2024-05-01>', {}, '2024-05-01'],
  ['<p id=d>By Ada, <time datetime=2024-05-01>Wednesday</time>', {}, '2024-05-01'],
  ['<time id=d datetime="">1 May 2024</time>', {}, '2024-05-01'],
  ['<time id=d datetime=2020-01-01>Due 1 May 2024</time>', { regex: 'Due (.*)' }, '2024-05-01'],
  ['<p id=d data-at=1714573800>', { attribute: 'data-at' }, '2024-05-01T14:30:00Z'],
  ['<p id=d lang=en-GB>03/04/2024', {}, '2024-04-03'],
  ['<p id=d><span hidden>19990101</span><b>May 1</b><b>2024</b><sup>[3]</sup>', {}, '2024-05-01'],
  ['<p id=d>yesterday', { now: '2024-05-02T00:10:00+09:00' }, '2024-05-01'],
  ['<p id=d>To be announced', { optional: true }, null],
])('%s with %j is %s', (html, field, value) => {
  expect(read(parseHtml(html), field)).toBe(value);
});

test.each(['1714573800', '1714573800000', '"1714573800"', '1714573800000000'])(
  'in JSON, %s is a Unix time',
  (json) => {
    expect(read(parseJson(`{"at": ${json}}`), { selector: 'at' })).toBe('2024-05-01T14:30:00Z');
  },
);

test.each(['03/04/2024', 'May 1', '3 days ago', '1714573800'])(
  '%s is an error, even in an optional field',
  (text) => {
    expect(() => read(parseHtml(`<p id=d lang=en>${text}`), { optional: true })).toThrow(text);
  },
);

test('without the option now, a phrase counts from when the page was retrieved', async () => {
  const server = await serve({ '/': '<p id=d>3 days ago' });
  const page = await getHtml(server.url);
  const expected = new Date(page.response.retrievedAt.getTime() - 3 * 86_400_000);
  expect(read(page)).toBe(expected.toISOString().slice(0, 10));
});

test.each(['Pacific/Kiritimati', 'America/Los_Angeles'])(
  "the machine's time zone %s changes nothing",
  (zone) => {
    vi.stubEnv('TZ', zone);
    const page = parseHtml('<p>May 1, 2024<p>10 March 2024 02:30<p>yesterday');
    const now = new Date('2024-05-02T00:30:00Z');
    expect(page.extract({ d: { each: 'p', type: 'date', now } }).d).toEqual([
      '2024-05-01',
      '2024-03-10T02:30:00',
      '2024-05-01',
    ]);
  },
);
