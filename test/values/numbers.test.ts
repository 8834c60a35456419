import { expect, test } from 'vitest';
import { worldLanguages } from '../../src/values/locale.js';
import { foreignScale, mayBeScale } from '../../src/values/numbers/foreign-scales.js';
import { readNumber } from '../../src/values/numbers/read.js';
import { countingWords } from '../../src/values/numbers/scale-words.js';
import { seededRandom } from '../fuzz/mutate.js';
import { LOCALES } from '../helpers/locales.js';

function read(text, { lang = null, ...clues } = {}) {
  const value = readNumber(text, { ...clues, language: () => lang });
  return typeof value === 'number' ? value : value.reason(text);
}

test.each([
  ['$1,299.00', 1299],
  ['1.299,00 €', 1299],
  ['1 299 kr', 1299],
  ['1\u202f299,5', 1299.5],
  ["CHF 1'299.50", 1299.5],
  ['−5', -5],
  ['₹1,29,999', 129999],
  ['7,50', 7.5],
  ['1,234,567', 1234567],
  ['1.234.567', 1234567],
  ['0.299', 0.299],
  ['1234,567', 1234.567],
  ['-$5.25', -5.25],
  ['$-5', -5],
  ['–3 °C', -3],
  ['$.99', 0.99],
  ['Rs.500', 500],
  ['SKU-42', 42],
  ['Price - 42.', 42],
  ['19,- €', 19],
  ['1.5e3', 1500],
  ['0042', 42],
  ['-0', 0],
  ['١٢٫٥', 12.5],
  ['１，２３４，０００円', 1234000],
  ['४२', 42],
  ['৪২', 42],
  ['–$5', -5],
  ['Change: ‑5', -5],
  ['-kr 5', -5],
  ['- 5', -5],
  ['\u200e−\u200e$۵٫۵۰', -5.5],
  ['S/.500', 500],
])('%s is %d', (text, value) => {
  expect(read(text)).toBe(value);
});

test.each([
  ['4.7k', {}, 4700],
  ['1.1K views', {}, 1100],
  ['$2.5 million', {}, 2.5e6],
  ['$5m', {}, 5e6],
  ['£1.2bn', {}, 1.2e9],
  ['3.4M', {}, 3.4e6],
  ['5 M€', {}, 5e6],
  ['12 MSEK', {}, 12e6],
  ['$1.2T', {}, 1.2e12],
  ['₹2.5 Cr', {}, 2.5e7],
  ['2 lakh crore', {}, 2e12],
  ['3万', {}, 3e4],
  ['1.2億円', {}, 1.2e8],
  ['3千万', {}, 3e7],
  ['5만원', {}, 5e4],
  ['2,5 Mio. €', {}, 2.5e6],
  ['1,5 тыс.', { lang: 'en' }, 1500],
  ['2 millones', { lang: 'en' }, 2e6],
  ['2 Billionen', { lang: 'de' }, 2e12],
  ['3 mil', { lang: 'pt' }, 3000],
  ['5 mil millones', { lang: 'es' }, 5e9],
  ['12 B', { lang: 'tr' }, 12000],
  ['elfu 5', { lang: 'sw' }, 5000],
  ['mille', { lang: 'fr' }, 1000],
  ['5m', { locale: 'en-GB' }, 5e6],
  ['5 m', {}, 5],
  ['5 m', { locale: 'en-GB' }, 5],
  ['3 kg', {}, 3],
  ['2 MB', {}, 2],
  ['10 km', {}, 10],
  ['5 min', {}, 5],
  ['3 mi', {}, 3],
  ['12 mm', {}, 12],
  ['2 t', {}, 2],
  ['2L', {}, 2],
  ['5G', {}, 5],
  ['40 m²', {}, 40],
  ['3千克', {}, 3],
  ['4 T-shirts', { lang: 'en' }, 4],
  ['7 miles', {}, 7],
  ['$5 bill', {}, 5],
  ['12.345,00 NT$', { locale: 'vi' }, 12345],
  ['12 345,00 MOP$', { locale: 'pt-MO' }, 12345],
  ['5 Tsd.', { lang: 'de' }, 5000],
  ['12 Books', {}, 12],
])('the scale of %s with %j makes %d', (text, clues, value) => {
  expect(read(text, clues)).toBe(value);
});

test.each([
  ['USD-7,00', {}, -7],
  ['CHF-1’234.50', {}, -1234.5],
  ['kr-7', {}, -7],
  ['-US$ 5', {}, -5],
  ['Discount: - $5', {}, -5],
  ['-$1.2M', {}, -1.2e6],
  ['$(80.25)', {}, -80.25],
  ['($80.25)', {}, -80.25],
  ['(80,25 €)', {}, -80.25],
  ['(80.25) USD', {}, -80.25],
  ['Net: $ (80)', {}, -80],
  ['($1.2M)', {}, -1.2e6],
  ['80,25- EUR', {}, -80.25],
  ['80,25 €-', {}, -80.25],
  ['80.25-', {}, -80.25],
  ['80-', { accounting: true }, -80],
  ['(1 234,50 MOP$)', { locale: 'pt-MO' }, -1234.5],
  ['(80)', {}, 80],
  ['(4.5)', {}, 4.5],
  ['Reviews (80)', {}, 80],
  ['(80)', { accounting: true }, -80],
  ['(12%)', { accounting: true }, -12],
  ['(80 reviews)', { accounting: true }, 80],
  ['Wrap ($5)', { accounting: false }, 5],
  ['Wrap (+$5)', {}, 5],
  ['5-star', {}, 5],
  ['TOP-10', {}, 10],
  ['Rs. 500/-', {}, 500],
  ['¥1,000-', {}, 1000],
  ['$5 - free delivery', {}, 5],
])('the sign of %s with %j makes %d', (text, clues, value) => {
  expect(read(text, clues)).toBe(value);
});

test.each([
  ['1,299', { locale: 'en', lang: 'de' }, 1299],
  ['1,299', { lang: 'de' }, 1.299],
  ['1.299', { lang: 'pt_BR' }, 1299],
  ['7,50', { locale: 'en' }, 7.5],
  ['kr 2.499,-', {}, 2499],
  ['kr 2.499,-', { lang: 'en' }, 2499],
  ['2.499:- kr', { lang: 'en' }, 2499],
  ['Fr. 2.499.–', { lang: 'de-CH' }, 2499],
  ['¥1,299', {}, 1299],
  ['១២.៣៤៥', { locale: 'km' }, 12345],
  ['Rp 15.000', {}, 15000],
  ['15.000₫', {}, 15000],
  ['CLP 1.299', { lang: 'es' }, 1299],
  ['64, 90 zł', {}, 64.9],
  ['$ 7. 25', {}, 7.25],
  ['12€ 50', {}, 12.5],
  ['12€50', {}, 12.5],
  ['1.299 € 50', {}, 1299.5],
  ['1 299 , 90 €', {}, 1299.9],
  ['$18⁵⁰', {}, 18.5],
  ['kr.500', {}, 500],
  ['₹.500', {}, 500],
  ['रु.500', {}, 500],
  ['د.إ.500', {}, 500],
  ['€.12,50', {}, 12.5],
  ['Bs.F.50', {}, 50],
  ['.5', {}, 0.5],
  ['EUR5', {}, 5],
  ['x3', {}, 3],
])('the marks of %s with %j make %d', (text, clues, value) => {
  expect(read(text, clues)).toBe(value);
});

test.each([
  ['1,299', { lang: '!' }, 'set the option locale'],
  ['1.299', {}, 'may be 1.299 or 1299'],
  ['Rp 15.000', { lang: 'en' }, 'has no cents'],
  ['1,299円', { lang: 'de' }, 'has no cents'],
  ...[
    '3 for 10',
    '10-20',
    '12 34',
    '64, 90',
    '2 $50',
    '$7. 25 left',
    '5€ 20%',
    '1万2',
    '1万2万',
    '3千5000',
    '1万 20',
    '1万-2万',
    '1万20000',
    '2千5千克',
  ].map((text) => [text, {}, 'more than one number']),
  ...['5m', '5 M', '2700K', '512 B', '5 mil', '5 T€'].map((text) => [text, {}, 'may or may not scale']),
  ['5B', { lang: 'tr' }, 'may or may not scale'],
  ['2 t', { lang: 'da' }, 'may or may not scale'],
  ['1½', {}, 'a fraction'],
  ['3¹⁄₂', {}, 'a fraction'],
  ['10³', {}, 'raised digits'],
  ['01.02.2024', {}, 'not written as a number is'],
  ['12345678901234567890', {}, 'too large'],
  ...['plan3', 'A4', 'P250', 'top10', 'Python3.11', 'GSX750R', 'NO2'].map((text) => [
    text,
    {},
    'part of a name',
  ]),
  ['1.2w', { lang: 'zh-CN' }, 'may be 万'],
  ['€.500', {}, 'end of an abbreviation'],
  ['Wrap ($5)', {}, 'negative or an aside'],
  ['2010-', {}, 'open range'],
  ['80,25 - EUR', {}, 'minus sign'],
  ['free', {}, 'holds no number'],
])('%s with %j is refused', (text, clues, reason) => {
  expect(read(text, clues)).toContain(reason);
});

test.each(LOCALES)('what Intl writes in %s reads back', (locale) => {
  const random = seededRandom(locale.length);
  const pick = (list) => list[random(list.length)];
  const misread = [];
  for (let round = 0; round < 40; round++) {
    const money = {
      style: 'currency',
      currency: pick(['USD', 'EUR', 'JPY', 'KWD', 'SEK', 'INR']),
      currencyDisplay: pick(['symbol', 'narrowSymbol', 'code', 'name']),
    };
    const [options, size] = pick([
      [{ numberingSystem: pick(['latn', 'arab', 'deva', 'fullwide']) }, random(1e7) / 1000],
      [money, random(1e7)],
      [{ ...money, currencySign: 'accounting' }, random(1e4)],
      [{ notation: 'compact', compactDisplay: pick(['short', 'long']) }, (1 + random(99)) * 10 ** random(9)],
    ]);
    const value = size * pick([1, -1]) + 0;
    const text = value.toLocaleString(locale, options);
    if (read(text, { locale }) !== value) misread.push([text, read(text, { locale })]);
  }
  expect(misread).toEqual([]);
});

test.each([
  ['1万2000', 12_000],
  ['1万2,500円', 12_500],
  ['1億2000万円', 120_000_000],
  ['1億2千万', 120_000_000],
  ['3万5千', 35_000],
  ['2千5百万', 25_000_000],
  ['1兆2345億6789万1234円', 1_234_567_891_234],
  ['1만 2000원', 12_000],
  ['1억 2,000만원', 120_000_000],
  ['-3만5천원', -35_000],
])('the parts of %s add up', (text, value) => {
  expect(read(text)).toBe(value);
});

test.each([
  ['x3', null, 3],
  ['No5', null, 5],
  ['qty2', null, 2],
  ['Rs100', null, 100],
  ['EUR12', null, 12],
  ['usd12', null, 12],
  ['Php250', null, 250],
  ['USh5,000', 'en', 5000],
  ['N5,000', 'en', 5000],
  ['P250.00', null, 250],
  ['Q150', 'es-GT', 150],
  ['K250', 'en-ZM', 250],
  ['od199 zł', null, 199],
  ['Total1,299.00', null, 1299],
])('%s under lang %s is an amount and no name', (text, lang, value) => {
  expect(read(text, { lang })).toBe(value);
});

test('an ordinary word is not looked up among the scales of all languages', () => {
  const words = [
    'reviews',
    'kg',
    'min',
    'minutes',
    'miles',
    'items',
    'Bewertungen',
    'Stück',
    'avis',
    'Price',
  ];
  expect(words.filter(mayBeScale)).toEqual([]);
});

test('the longer scale words of every language are found without their language', () => {
  const missed = worldLanguages()
    .flatMap(countingWords)
    .filter(({ prefix, suffix }) => (prefix ? prefix.length > 3 : /\p{L}.|(?![a-z])\p{L}/iu.test(suffix)))
    .filter(({ prefix, suffix }) => !/^(?:min|ming|mano|kuma)$/i.test(prefix + suffix))
    .filter(({ prefix, suffix }) => !foreignScale(prefix && `${prefix} `, ` ${suffix}`));
  expect(missed.map(({ prefix, suffix }) => `${prefix}|${suffix}`)).toEqual([]);
});
