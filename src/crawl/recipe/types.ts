import { compileSchema } from '../../read/records/extract.js';
import type { Checked, Extracted, Known, Schema } from '../../read/records/schema.js';
import { compile } from '../../selector/query.js';
import { checkOptions, is, isRecord, type Rule, type Rules } from '../../support/options.js';
import { didYouMean } from '../../support/suggest.js';

/** What to do with one kind of page. */
interface PageRecipe {
  /** From a selector of links to the kind of page that they lead to. */
  readonly follow?: Readonly<Record<string, string>>;
  /** The record to yield for each such page. */
  readonly extract?: Schema;
}

/** A crawl as plain data. */
export interface Recipe {
  /** From each first URL, which may have metaparameters, to its kind of page. */
  readonly start: Readonly<Record<string, string>>;
  /** The kinds of page, by name. */
  readonly pages: Readonly<Record<string, PageRecipe>>;
  /**
   * Hosts to crawl besides those of `start`: `a.example`, `a.example:8080`, or `*.a.example` for subdomains.
   */
  readonly hosts?: readonly string[];
}

/**
 * A recipe in which an unknown option or kind of page is a type error. A generic wrapper of `crawl` takes
 * this.
 */
export type CheckedRecipe<R extends Recipe> = R & {
  [Option in keyof R]: Option extends 'pages'
    ? { [Kind in keyof R['pages']]: CheckedPage<R['pages'][Kind], keyof R['pages']> }
    : Option extends 'start'
      ? CheckedKinds<R['start'], keyof R['pages']>
      : Known<Option, Recipe>;
};

type CheckedPage<P, Kinds> = {
  [Option in keyof P]: Option extends 'extract'
    ? Checked<P[Option]>
    : Option extends 'follow'
      ? CheckedKinds<P[Option], Kinds>
      : Known<Option, PageRecipe>;
};

type CheckedKinds<Links, Kinds> = { [Key in keyof Links]: string extends Links[Key] ? unknown : Kinds };

/**
 * What a crawl yields for a page: its record, or why it failed. Test `error`, and then `kind`, to narrow it.
 */
export type CrawlResult<R extends Recipe = Recipe> =
  | { [Kind in keyof R['pages'] & string]: Success<Kind, R['pages'][Kind]['extract']> }[keyof R['pages'] &
      string]
  | {
      url: string;
      kind: keyof R['pages'] & string;
      error: Error & { readonly code?: string };
      data?: undefined;
    };

type Success<Kind, S> = S extends Schema
  ? { url: string; kind: Kind; data: Extracted<S>; error?: undefined }
  : never;

export interface PageKind {
  readonly follow: readonly (readonly [selector: string, kind: string])[];
  readonly extract: ReturnType<typeof compileSchema> | null;
}

const hosts: Rule = [
  'an array of hosts such as a.example',
  (value) =>
    Array.isArray(value) && value.every((host) => typeof host === 'string' && /^[^\s/]+$/.test(host)),
];
const RECIPE_RULES: Rules<Recipe> = { start: is.object, pages: is.object, hosts };
const PAGE_RULES: Rules<PageRecipe> = { follow: is.object, extract: is.object };

/** Checks a whole recipe, selectors and schemas included, and returns its kinds of page. */
export function compileRecipe(recipe: Recipe): Map<string, PageKind> {
  if (!isRecord(recipe as unknown)) throw new TypeError('The recipe must be an object.');
  checkOptions('the recipe', recipe, RECIPE_RULES);
  const { start = {}, pages = {} } = recipe;
  if (Object.keys(start).length === 0) throw new TypeError('The recipe needs a URL in "start".');
  const checkKind = (kind: unknown, where: string) => {
    if (typeof kind === 'string' && Object.hasOwn(pages, kind)) return;
    const advice = didYouMean(String(kind), Object.keys(pages));
    throw new TypeError(`In ${where}, "${kind}" is no kind of page that the recipe's "pages" has.${advice}`);
  };
  for (const kind of Object.values(start)) checkKind(kind, 'start');
  if (!Object.keys(start).every((url) => /^\s*https?:\/\//i.test(url))) {
    throw new TypeError('Each URL in "start" must begin with http:// or https://.');
  }
  return new Map(
    Object.entries(pages).map(([name, page]) => {
      checkOptions(`pages.${name}`, page, PAGE_RULES);
      const follow = Object.entries(page.follow ?? {});
      for (const [selector, kind] of follow) {
        compile(selector);
        checkKind(kind, `pages.${name}.follow`);
      }
      return [
        name,
        { follow, extract: page.extract ? compileSchema(page.extract, `pages.${name}.extract`) : null },
      ];
    }),
  );
}
