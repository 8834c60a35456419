// Compiled, never run, by types.test.ts. A wrong type, or an expected error that does not come, fails it.

import {
  type CheckedRecipe,
  type CheckedSchema,
  crawl,
  type Extracted,
  type HtmlNode,
  type Recipe,
  type Schema,
} from 'shaman-ts';
import { crawl as crawlOnRedis } from 'shaman-ts/bullmq';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

declare const page: HtmlNode;

const shop = page.extract({
  heading: 'h1',
  items: {
    each: '.item',
    fields: {
      author: { selector: '.byline', regex: /posted by (.*)/ },
      price: { selector: '.price', type: 'number' },
      url: { selector: 'a', type: 'url' },
      note: { selector: '.note', optional: true },
      sure: { selector: '.note', optional: false },
      tags: { each: '.tag' },
      sizes: { each: '.size', type: 'number', optional: true },
      inStock: { selector: '.stock', type: 'boolean' },
      meta: { attribute: 'data-meta', type: 'json' },
      seller: { selector: '.seller', optional: true, fields: { name: 'b' } },
    },
  },
});
expectTypeOf(shop).toEqualTypeOf<{
  heading: string;
  items: {
    author: string;
    price: number;
    url: string;
    note: string | null;
    sure: string;
    tags: string[];
    sizes: (number | null)[];
    inStock: boolean;
    meta: unknown;
    seller: { name: string } | null;
  }[];
}>();

// A transform's argument is typed by the field, and its result types the record.
const converted = page.extract({
  date: { selector: 'time', transform: (text) => new Date(text.trim()) },
  cents: {
    selector: '.price',
    type: 'number',
    optional: true,
    transform: (price) => Math.round(price * 100),
  },
  lengths: { each: 'p', transform: (text) => text.length },
  nested: { fields: { upper: { transform: (text) => text.toUpperCase() }, n: { type: 'number' } } },
  name: { fields: { first: '.first' }, transform: (person: { first: string }) => person.first },
});
expectTypeOf(converted).toEqualTypeOf<{
  date: Date;
  cents: number | null;
  lengths: number[];
  nested: { upper: string; n: number };
  name: string;
}>();

const sheet = page.extract({
  day: { type: 'date', now: new Date(), locale: 'de', transform: (iso) => iso.length },
  loss: { type: 'number', accounting: true, visible: true },
  photo: { type: 'image', optional: true },
  facts: { type: 'pairs' },
  texts: { type: 'table' },
  cells: { type: 'table', header: false },
  rows: {
    type: 'table',
    columns: { Name: 'a', Seen: { type: 'date' }, Price: { type: 'number', transform: (n) => n > 1 } },
  },
});
expectTypeOf(sheet).toEqualTypeOf<{
  day: number;
  loss: number;
  photo: string | null;
  facts: Record<string, string>;
  texts: Record<string, string>[];
  cells: string[][];
  rows: { Name: string; Seen: string; Price: boolean }[];
}>();
// @ts-expect-error a misspelt option of a column
page.extract({ a: { type: 'table', columns: { B: { selector: 'b', optionl: true } } } });
expectTypeOf(page.getTable('table', { columns: { Price: { type: 'number' } } })).toEqualTypeOf<
  { Price: number }[]
>();

// The records of extractAll are typed by the schema, or else by the validator.
expectTypeOf(
  page.extractAll(
    'li',
    { n: { type: 'number' } },
    { onError: (error, index) => [error.path, error.index + index] },
  ),
).toEqualTypeOf<{ n: number }[]>();
const validate = z.object({ n: z.string().transform(Number) });
expectTypeOf(page.extractAll('li', { n: 'b' }, { validate })).toEqualTypeOf<{ n: number }[]>();

// A schema may be declared apart, or be known only at run time.
const apart = { price: { selector: '.price', type: 'number' } } satisfies Schema;
expectTypeOf(page.extract(apart)).toEqualTypeOf<{ price: number }>();
expectTypeOf<Extracted<typeof apart>>().toEqualTypeOf<{ price: number }>();
const untyped = { title: 'h1', tags: { each: '.tag' }, note: { selector: 'i', optional: true } };
expectTypeOf(page.extract(untyped)).toEqualTypeOf<{ title: string; tags: string[]; note: string | null }>();
declare const loaded: Schema;
expectTypeOf(page.extract(loaded)).toEqualTypeOf<Record<string, unknown>>();

// @ts-expect-error no such type
page.extract({ a: { type: 'time' } });
// @ts-expect-error a misspelt option
page.extract({ a: { selector: 'a', atribute: 'href' } });
// @ts-expect-error a misspelt option, nested
page.extract({ a: { each: 'a', fields: { b: { selector: 'b', optionl: true } } } });
// @ts-expect-error both selector and each
page.extract({ a: { selector: 'a', each: 'b' } });
// @ts-expect-error fields with a type
page.extract({ a: { fields: {}, type: 'number' } });
// @ts-expect-error a number is no field
page.extract({ a: 5 });
// @ts-expect-error the transform of a number does not get a string
page.extract({ a: { type: 'number', transform: (text: string) => text } });

expectTypeOf(page.getTable('table')).toEqualTypeOf<Record<string, string>[]>();
expectTypeOf(page.getTable({ header: false })).toEqualTypeOf<string[][]>();
expectTypeOf(page.tryGetValue(/x/)).toEqualTypeOf<string | null>();

for await (const result of crawl({
  start: { 'https://shop.example/': 'listing' },
  pages: {
    listing: { follow: { 'a.next': 'listing', '.item a': 'product' } },
    product: { extract: { title: 'h1', price: { selector: 'b', type: 'number' } } },
    seller: { extract: { size: { selector: 'h1', transform: (name) => name.length } } },
  },
})) {
  if (result.error) expectTypeOf(result.kind).toEqualTypeOf<'listing' | 'product' | 'seller'>();
  else if (result.kind === 'product') {
    expectTypeOf(result.data).toEqualTypeOf<{ title: string; price: number }>();
  } else expectTypeOf(result.data).toEqualTypeOf<{ size: number }>();
}

for await (const { data } of crawlOnRedis(
  { start: {}, pages: { p: { extract: { t: 'h1' } } } },
  { redis: '', name: '' },
)) {
  expectTypeOf(data).toEqualTypeOf<{ t: string } | undefined>();
}

for await (const result of crawl({
  sitemaps: { u: { '/owl/': 'owl' } },
  pages: {
    list: {
      next: { param: 'page', while: 'li' },
      follow: {
        li: { kind: 'owl', carry: { rank: { type: 'number' } } },
        p: { kind: 'hen', link: 'a', carry: { rank: { type: 'number' }, name: { type: 'number' } } },
      },
    },
    owl: { each: 'li', forbid: '#captcha', extract: { name: 'h1' } },
    hen: { extract: { name: 'h1' } },
  },
})) {
  if (result.error) expectTypeOf(result.kind).toEqualTypeOf<'list' | 'owl' | 'hen' | 'sitemap'>();
  else if (result.kind === 'hen') expectTypeOf(result.data).toEqualTypeOf<{ name: string; rank: number }>();
  else expectTypeOf(result.data).toEqualTypeOf<{ name: string; rank?: number }>();
}
// @ts-expect-error no such kind of page
crawl({ start: { u: 'p' }, pages: { p: { follow: { a: { kind: 'q' } } } } });
// @ts-expect-error no such kind of page
crawl({ sitemaps: { u: { '/a/': 'q' } }, pages: { p: {} } });
// @ts-expect-error a misspelt option in what is carried
crawl({ start: { u: 'p' }, pages: { p: { follow: { a: { kind: 'p', carry: { t: { selectr: 'a' } } } } } } });

declare const recipe: Recipe;
for await (const { data } of crawl(recipe)) {
  expectTypeOf(data).toEqualTypeOf<Record<string, unknown> | undefined>();
}

// @ts-expect-error a misspelt option in a recipe's schema
crawl({ start: {}, pages: { p: { extract: { t: { selector: 'a', atribute: 'href' } } } } });
// @ts-expect-error a misspelt option of a page
crawl({ start: {}, pages: { p: { extarct: { t: 'a' }, follow: {} } } });
// @ts-expect-error a misspelt option of a recipe
crawl({ start: {}, pages: {}, host: ['a.example'] });
// @ts-expect-error no such kind of page
crawl({ start: { u: 'p' }, pages: { p: { follow: { a: 'q' } } } });

// Wrappers can be generic.
const scrape = <const S extends Schema>(schema: CheckedSchema<S>) => page.extract<S>(schema);
expectTypeOf(scrape({ n: { type: 'number' } })).toEqualTypeOf<{ n: number }>();
const crawlSlowly = <const R extends Recipe>(given: CheckedRecipe<R>) => crawl<R>(given, { concurrency: 1 });
for await (const { data, error } of crawlSlowly({
  start: { u: 'p' },
  pages: { p: { extract: { t: 'h1' } } },
})) {
  expectTypeOf(data).toEqualTypeOf<{ t: string } | undefined>();
  expectTypeOf(error?.code).toEqualTypeOf<string | undefined>();
}
