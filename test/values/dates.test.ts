import { expect, test } from 'vitest';
import { readNow } from '../../src/values/dates/machine.js';
import { readDate } from '../../src/values/dates/read.js';
import { seededRandom } from '../fuzz/mutate.js';
import { LOCALES } from '../helpers/locales.js';

function read(text, { lang = null, locale = undefined, now = '2024-03-31T01:30:00+02:00' } = {}) {
  const value = readDate(text, { locale, language: () => lang, now: () => readNow(now) });
  return typeof value === 'string' ? value : value.reason(text);
}

test.each([
  ...[
    '2024-05-01',
    '20240501',
    '2024/5/1',
    'May 1, 2024',
    'Wednesday, the 1st of May 2024',
    '01-MAY-24',
    "1 May '24",
    'Posted on May 1st, 2024 by Ada · 12 comments',
    '1. Mai 2024',
    '1er mai 2024',
    '1 de mayo de 2024',
    '1 мая 2024 г.',
    '2024年5月1日',
    '2024년 5월 1일',
    '1 พฤษภาคม 2567',
    '/blog/2024/05/01/owls',
    'May 1, 2024 (3 days ago)',
    'May 1, 2024. Duration 12:30',
    'Published May 1, 2024, updated 2024-05-01',
  ].map((text) => [text, '2024-05-01']),
  ...[
    '2024-05-01T14:30',
    '2024-05-01 14:30:00.000',
    'May 1, 2024 at 2:30 p.m.',
    '2:30PM, 1 May 2024',
    '1 May 2024 2.30pm',
    'Wed May  1 14:30:00 2024',
    '1 mai 2024 à 14h30',
    'am 1. Mai 2024 um 14.30 Uhr',
    '2024年5月1日 14時30分',
    'May 1, 2024 14:30 by Ada',
    '14:30 - 1 May 2024',
    '2024. 5. 1. 오후 2:30',
    '2024/5/1 下午2:30',
    '2024年5月1日下午2:30',
    '2024年5月1日(水)午後2時30分',
  ].map((text) => [text, '2024-05-01T14:30:00']),
  ...[
    '2024-05-01T14:30:00+0200',
    'Wed, 01 May 2024 14:30:00 +0200',
    '01/May/2024:14:30:00 +0200',
    'Wed May 01 14:30:00 +0200 2024',
    '1 May 2024 14:30 CEST',
    'Wed May 01 2024 14:30:00 GMT+0200 (Central European Summer Time)',
    'As of 2024-05-01T14:30:00+02:00.',
    '1 May 2024 14:30 (UTC+2)',
    '1 May 2024 14:30 Europe/Berlin',
  ].map((text) => [text, '2024-05-01T14:30:00+02:00']),
  ['Wed, 01 May 24 14:30 GMT', '2024-05-01T14:30:00Z'],
  ['Wed, 1 May 2024 14:30:00 EDT', '2024-05-01T14:30:00-04:00'],
  ['Jan. 5, 2024, 12:05 a.m. ET', '2024-01-05T00:05:00-05:00'],
  ['Sept. 5, 2024 5pm PT', '2024-09-05T17:00:00-07:00'],
  ['2024-05-01T14:30:00.250Z', '2024-05-01T14:30:00.250Z'],
  ['2024-12-31T24:00', '2025-01-01T00:00:00'],
  ['/Date(1714573800000)/', '2024-05-01T14:30:00Z'],
  ['2024-05-01 14:30 -05:00', '2024-05-01T14:30:00-05:00'],
  ['25/12/2024', '2024-12-25'],
  ['12/25/2024', '2024-12-25'],
  ['04.04.2024', '2024-04-04'],
  ['May 2024', '2024-05'],
  ['2024', '2024'],
])('%s is %s', (text, value) => {
  expect(read(text)).toBe(value);
});

test.each([
  ['03/04/2024', { locale: 'en' }, '2024-03-04'],
  ['03/04/2024', { locale: 'en-GB', lang: 'en-US' }, '2024-04-03'],
  ['03/04/2024', { lang: 'en-US' }, '2024-03-04'],
  ['03/04/2024', { lang: 'de' }, '2024-04-03'],
  ['3-4-99', { lang: 'fr' }, '1999-04-03'],
  ['24/03/04', { lang: 'ja' }, '2024-03-04'],
  ['25/12/2024', { lang: 'en-US' }, '2024-12-25'],
  ['1 listopada 2024', { lang: 'pl' }, '2024-11-01'],
  ['1. listopada 2024.', { lang: 'hr' }, '2024-10-01'],
  ['May 1, 2024', { lang: 'de' }, '2024-05-01'],
  ['28 మార్చి, 1985 7:44 PMకి', { lang: 'te' }, '1985-03-28T19:44:00'],
  ['12:30 Uhr am 1. Mai 2024', { lang: 'de' }, '2024-05-01T12:30:00'],
  ['1 May 2024 14:30 IST', { lang: 'en-IN' }, '2024-05-01T14:30:00+05:30'],
  // Some formats of these make V8 abort when it is asked for their parts.
  ['1. Mai 2024 14:30', { lang: 'de-CH' }, '2024-05-01T14:30:00'],
  ['01/05/2024 14:30', { lang: 'gd' }, '2024-05-01T14:30:00'],
])('%s with %j is %s', (text, clues, value) => {
  expect(read(text, clues)).toBe(value);
});

test.each([
  ['3 days ago', {}, '2024-03-28'],
  ['Yesterday', {}, '2024-03-30'],
  ['Posted yesterday at 2:30 PM', {}, '2024-03-30T14:30:00'],
  ['the day before yesterday', {}, '2024-03-29'],
  ['about an hour ago', {}, '2024-03-31T00:30:00+02:00'],
  ['2h ago', {}, '2024-03-30T23:30:00+02:00'],
  ['just now', {}, '2024-03-31T01:30:00+02:00'],
  ['in 2 weeks', {}, '2024-04-14'],
  ['1 month ago', {}, '2024-02-29'],
  ['vor 3 Tagen', {}, '2024-03-28'],
  ['昨日', {}, '2024-03-30'],
  ['өнгөрсөн 7 хоног', { locale: 'mn' }, '2024-03-24'],
  ['Publié avant-hier', { lang: 'fr' }, '2024-03-29'],
  ['yesterday', { now: '2024-01-01' }, '2023-12-31'],
  ['5 min ago', { now: new Date(0) }, '1969-12-31T23:55:00Z'],
  ['today', { now: 1714573800000 }, '2024-05-01'],
])('%s counts from now, with %j, to %s', (text, clues, value) => {
  expect(read(text, clues)).toBe(value);
});

test.each([
  ...[null, 'en', 'en-JP', 'ja'].map((lang) => ['03/04/2024', { lang }, 'may be 2024-04-03 or 2024-03-04']),
  ['03.04.2024', { lang: 'en-US' }, 'set the option locale'],
  ['1 listopada 2024', {}, 'set the option locale'],
  ...['2023-02-29', '31 April 2024', '2024-05-01T25:00', 'May 1, 2024 14:30 am'].map((text) => [
    text,
    {},
    'does not exist',
  ]),
  ...[
    'May 1 – May 3, 2024',
    '2024-05-01 to 2024-05-03',
    '2024-05-01 09:00-11:00',
    'May 1, 2024 9am to 5pm',
    'May 1, 2024 9-11am',
  ].map((text) => [text, {}, 'more than one date']),
  ...['May 1', 'May 1, 10 am', 'USA Today, May 1', '1 May, 25 comments'].map((text) => [text, {}, 'no year']),
  ...[
    '14:30',
    'last Monday',
    'moments ago',
    '1-3 May 2024',
    'May 1-3, 2024',
    '1714573800',
    '1.5 hours ago',
  ].map((text) => [text, {}, 'no whole date']),
  ...['2-3 days ago', '30 minutes 1 hour ago', '1-2 hours 5 minutes ago', 'half an hour ago'].map((text) => [
    text,
    {},
    'more than one amount',
  ]),
  ['1403/02/12', {}, 'Gregorian'],
  ['平成31年4月30日', { lang: 'ja' }, 'Gregorian'],
  ['1/5/60', { lang: 'de' }, 'either century'],
  ['1 May 2024 14:30 IST', {}, 'time zone'],
  ['yesterday', { now: null }, 'set the option now'],
  ['2 hours ago', { now: '2024-05-01' }, 'time of day'],
  ['कल', { lang: 'hi' }, 'more than one meaning'],
  ['45 7 хоногийн өмнө', { locale: 'mn' }, 'no whole date'],
  ['Buy now', {}, 'holds no date'],
])('%s with %j is refused', (text, clues, reason) => {
  expect(read(text, clues)).toContain(reason);
});

test.each(LOCALES)('what Intl writes in %s reads back', (locale) => {
  const random = seededRandom(locale.length);
  const pick = (list) => list[random(list.length)];
  const cases = Array.from({ length: 10 }, () => {
    const date = new Date(
      Date.UTC(1975 + random(60), random(12), 1 + random(28), random(24), random(60), random(60)),
    );
    const iso = date.toISOString();
    const write = (options) =>
      date.toLocaleString(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
    const dateStyle = pick(['full', 'long', 'medium', 'short']);
    const parts = {
      year: 'numeric',
      month: pick(['numeric', 'short', 'long']),
      day: 'numeric',
      weekday: pick([undefined, 'short']),
    };
    const relative = new Intl.RelativeTimeFormat(locale, { style: pick(['long', 'short']) });
    const days = -3 - random(27);
    return [
      [write({ dateStyle }), iso.slice(0, 10)],
      [write({ dateStyle, timeStyle: 'medium' }), iso.slice(0, 19)],
      [write({ dateStyle, timeStyle: 'long' }), `${iso.slice(0, 19)}Z`],
      [write({ ...parts, hour: 'numeric', minute: 'numeric', hour12: true }), `${iso.slice(0, 16)}:00`],
      [relative.format(days, 'day'), `2024-03-${String(31 + days).padStart(2, '0')}`],
    ];
  }).flat();
  expect(cases.map(([text]) => [text, read(text, { locale })])).toEqual(cases);
});

test.each(['de', 'zh'])('the long name of a time zone in %s gives its offset', (locale) => {
  const options = { dateStyle: 'full', timeStyle: 'full', timeZone: 'America/Los_Angeles' };
  expect(read(new Date(1714573800000).toLocaleString(locale, options), { locale })).toBe(
    '2024-05-01T07:30:00-07:00',
  );
});

test.each([
  ['3 hours, 18 minutes ago', 'en', '2024-05-10T08:42:00Z'],
  ['1 hour 30 minutes ago', null, '2024-05-10T10:30:00Z'],
  ['Posted 1 hour and 5 minutes ago by Ada', 'en', '2024-05-10T10:55:00Z'],
  ['an hour and 5 minutes ago', 'en', '2024-05-10T10:55:00Z'],
  ['vor einer Stunde und 5 Minuten', 'de', '2024-05-10T10:55:00Z'],
  ["un'ora e 5 minuti fa", 'it', '2024-05-10T10:55:00Z'],
  ['1d 2h 30m ago', 'en', '2024-05-09T09:30:00Z'],
  ['1 year, 2 months ago', 'en', '2023-03-10'],
  ['in 2 days, 3 hours', 'en', '2024-05-12T15:00:00Z'],
  ['vor 2 Stunden und 5 Minuten', 'de', '2024-05-10T09:55:00Z'],
  ['il y a 1 jour, 14 heures', 'fr', '2024-05-08T22:00:00Z'],
  ['för 2 timmar och 5 minuter sedan', 'sv', '2024-05-10T09:55:00Z'],
  ['2 часа 5 минут назад', null, '2024-05-10T09:55:00Z'],
  ['3小时18分钟前', 'zh', '2024-05-10T08:42:00Z'],
  ['3시간 18분 전', 'ko', '2024-05-10T08:42:00Z'],
  ['hace 2 horas, 5 minutos de lectura', 'es', '2024-05-10T10:00:00Z'],
  ['vor einer Stunde', 'de', '2024-05-10T11:00:00Z'],
  ['hace un día', null, '2024-05-09'],
  ["un'ora fa", 'it', '2024-05-10T11:00:00Z'],
  ['час назад', 'ru', '2024-05-10T11:00:00Z'],
  ['2 часа назад', 'ru', '2024-05-10T10:00:00Z'],
  ['21 час назад', 'ru', '2024-05-09T15:00:00Z'],
  ['1 January 2024 14:30 CET', 'en', '2024-01-01T14:30:00+01:00'],
  ['1 мая 2024, 14:30 МСК', 'ru', '2024-05-01T14:30:00+03:00'],
  ['1º de maio de 2024 às 14h', 'pt', '2024-05-01T14:00:00'],
  ['1 maja 2024 r., godz. 14.30', 'pl', '2024-05-01T14:30:00'],
  ['1 May 2024 at 12.50 euros', 'en-GB', '2024-05-01'],
  ['1 de maio de 2024, 24h de entrega', 'pt', '2024-05-01'],
  ['5 points 3 hours ago', 'en', '2024-05-10T09:00:00Z'],
  ['2 hours ago 5 comments', 'en', '2024-05-10T10:00:00Z'],
  ['час 5 минут назад', 'ru', '2024-05-10T10:55:00Z'],
  ['1 mei 2024, 14.30 uur', 'nl', '2024-05-01T14:30:00'],
  ['ngày 1 tháng 5 năm 2024', 'vi', '2024-05-01'],
])('%s under lang %s is read as people write it', (text, lang, value) => {
  expect(read(text, { lang, now: '2024-05-10T12:00:00Z' })).toBe(value);
});

test.each(['CET', 'MEZ', 'EET', 'WET'])('%s in summer is refused', (zone) => {
  expect(read(`1 July 2024 14:30 ${zone}`)).toContain('winter time');
});

test.each([
  ['twenty-one days ago', 'en'],
  ['on bir gün önce', 'tr'],
  ['1,5 час назад', 'ru'],
  ['il y a une heure et demie', 'fr'],
  ['hace un año y medio', 'es'],
  ['двадцать один час назад', 'ru'],
])('%s is not read as its first or last unit alone', (text, lang) => {
  expect(read(text, { lang })).not.toMatch(/^\d{4}-/);
});
