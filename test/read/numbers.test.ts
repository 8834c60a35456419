import { expect, test } from 'vitest';
import { parseHtml, parseJson, parseXml } from '../../src/index.js';

const read = (page, field) => page.extract({ n: { selector: '#n', type: 'number', ...field } }).n;
const inDiv = (html) => parseHtml(`<html lang=en><div id=n>${html}</div>`);

test.each([
  ['$18<sup>50</sup>', 18.5],
  ['<sup>$</sup>18<sup>05</sup>', 18.05],
  ['$1,299 <sup>00</sup>', 1299],
  ['1.299<sup>95 €</sup>', 1299.95],
  ['18.<sup>25</sup>', 18.25],
  ['18<sup>,25</sup> €', 18.25],
  ['18€<sup>25</sup>', 18.25],
  ['$18<small>25</small>', 18.25],
  ['<b class=price>18<sup>25</sup></b>', 18.25],
  ['<span>$</span><span>18</span><span class=price-fraction>25</span>', 18.25],
  ['<div>18</div> <div class=priceCents>25</div>', 18.25],
  ['1,234<sup>1</sup>', 1234],
  ['$18<sup><a href=#f>12</a></sup>', 18],
  ['$18<a href=#f><sup>12</sup></a>', 18],
  ['1,234<sup class=reference>[12]</sup>', 1234],
  ['$18.50<sup>2</sup>', 18.5],
  ['40 m<sup>2</sup>', 40],
  ['CO<sub>2</sub>: 120 g', 120],
  ['<span style="display:none">000012</span>12', 12],
  ['<span class=sortkey>7003</span>1,200', 1200],
  ['<span class=sr-only>$18.50</span><span aria-hidden=true>$18<sup>50</sup></span>', 18.5],
  ['<span class=a-offscreen>$18.50</span><span aria-hidden=true><b>18</b><b>50</b></span>', 18.5],
  ['★★★★<span class=visually-hidden>4 stars</span>', 4],
  ['<span hidden>42</span>', 42],
  ['1<!-- -->2<wbr>3', 123],
  ['1<span> </span>299 ₽', 1299],
  ['<b>18</b>.<b>50</b>', 18.5],
  ['<b>Price</b>5', 5],
  ['<b>4.7</b><i>k</i>', 4700],
  ['<p>$5<p>M', 5],
  ['<b>5</b><sup></sup>', 5],
])('%s is %d', (html, value) => {
  expect(read(inDiv(html))).toBe(value);
});

test.each([
  '<table><td>1<td>234</table>',
  '<table><td>12€<td>50</table>',
  '<span>18</span><span>50</span>',
  '<span>5</span> <span>100</span>',
  '1<br>234',
  '10<sup>3</sup>',
  '1234<sup>12</sup>',
  '$3.49<sup>9</sup>',
  '3<sup>1</sup>/<sub>2</sub>',
  '<del>$20</del> $15',
])('%s is an error, even in an optional field', (html) => {
  expect(() => read(inDiv(html), { optional: true })).toThrow('No result for the field n');
});

test.each(['<span hidden>0</span>—', 'Free<sup>1</sup>', 'n/a<sup>[12]</sup>'])(
  '%s holds no number',
  (html) => {
    expect(read(inDiv(html), { optional: true })).toBe(null);
  },
);

test.each([
  [{ regex: /Now (\S+)/ }, 18.5],
  [{ selector: '#n:text-after(Now):text-before(or)' }, 18.5],
  [{ regex: /or (\d+)/ }, 12],
])('a part of a text is cut with regard to its elements: %j', (field, value) => {
  expect(read(inDiv('Now $18<sup>50</sup> or 12<sup>1</sup> points'), field)).toBe(value);
});

const german = parseHtml(`<html lang=de><meta itemprop=lat content=48.137>
  <p id=n data-lat=48.137 data-at="48.137,11.575" data-j='{"a":"48.137"}' data-price="1.299 €" title=1.299
    data-note="ab 1.299" data-count=1,299>1.299</p>
  <input value=48.137><a href="/map?lat=48.137">Karte</a>
  <script type=application/ld+json>{"lat": "48.137"}</script>
  <script id=s>at = { lat: "48.137", n: 48.137, price: "1.299 €", formattedPrice: "1.299", html: "<b>1.299</b>" }</script>`);

test.each([
  [{ attribute: 'data-lat' }, 48.137],
  [{ attribute: 'data-at', regex: '^[^,]+' }, 48.137],
  [{ selector: '#n:find-attribute(data-at):text-before(",")' }, 48.137],
  [{ selector: '#n:json-attr(data-j) > a' }, 48.137],
  [{ selector: 'meta', attribute: 'content' }, 48.137],
  [{ selector: ':property(lat)' }, 48.137],
  [{ selector: 'input', attribute: 'value' }, 48.137],
  [{ selector: 'a:link-parameter(lat)' }, 48.137],
  [{ selector: ':ldjson > lat' }, 48.137],
  [{ selector: '#s:json-token("at =") > lat' }, 48.137],
  [{ selector: '#s:json-token("at =") > n:to-lower', locale: 'de' }, 48.137],
  [{ selector: '#s', regex: 'n: ([\\d.]+)' }, 48.137],
  [{ selector: '#s:text-between("n:"; ",")' }, 48.137],
  [{ attribute: 'data-lat', locale: 'de' }, 48137],
  [{}, 1299],
  [{ attribute: 'title' }, 1299],
  [{ attribute: 'data-price' }, 1299],
  [{ attribute: 'data-price', regex: '[\\d.]+' }, 1299],
  [{ selector: '#s:json-token("at =") > price' }, 1299],
  [{ selector: '#s:json-token("at =") > formattedprice' }, 1299],
  [{ selector: '#s:json-token("at =") > html:reparse-html b' }, 1299],
])("the page's language applies only to what its readers see: %j is %d", (field, value) => {
  expect(read(german, field)).toBe(value);
});

test.each([
  { attribute: 'data-note' },
  { attribute: 'data-count' },
  { selector: '#n:outer-html', regex: 'lat="(.*?)"' },
])('where it is unclear who a value is for, language settles nothing: %j', (field) => {
  expect(() => read(german, field)).toThrow('set the option locale');
});

test('XML and JSON documents are written by programs', () => {
  expect(read(parseXml('<a xml:lang="de"><b>48.137</b></a>'), { selector: 'b' })).toBe(48.137);
  expect(read(parseJson('{"b": "48.137"}'), { selector: 'b' })).toBe(48.137);
});

test.each(['plan3', '2 * rate', 'f(3)'])('the code %s is no number', (code) => {
  expect(() => read(parseJson(`{price: ${code}}`), { selector: 'price', optional: true })).toThrow(
    'is the code',
  );
});
