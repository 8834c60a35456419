// The types of a recipe, and of the results that it gives.

import type { Next } from '../../http/paging/pager.js';
import type { Checked, Extracted, Known, Schema } from '../../read/records/schema.js';

/** The links of one selector, when there is more to say than their kind. */
export interface FollowRecipe {
  /** The kind of page that they lead to. */
  readonly kind: string;
  /** Selects the link from each match. Default: the match itself, or the first link in it. */
  readonly link?: string;
  /** Read from each match. Its values join the records of the linked page, and of that page's next pages. */
  readonly carry?: Schema;
}

/** What to do with one kind of page. */
export interface PageRecipe {
  /** From a selector of links to the kind of page that they lead to. */
  readonly follow?: Readonly<Record<string, string | FollowRecipe>>;
  /** How to get to the next page of the same kind. */
  readonly next?: Next;
  /** The record to yield for each such page. */
  readonly extract?: Schema;
  /** Yield a record for each match of this selector, in place of one for the page. */
  readonly each?: string;
  /** Selectors that every such page must match. One that does not counts as a failure of its host. */
  readonly assert?: string | readonly string[];
  /** Selectors that no such page may match, such as that of a captcha or a login form. */
  readonly forbid?: string | readonly string[];
}

/** A crawl as plain data. It needs `start` or `sitemaps`. */
export interface Recipe {
  /** From each first URL, which may have metaparameters, to its kind of page. */
  readonly start?: Readonly<Record<string, string>>;
  /** From a sitemap, an index or a robots.txt to the kind of the pages that it lists, or to `{ regex: kind }`. */
  readonly sitemaps?: Readonly<Record<string, string | Readonly<Record<string, string>>>>;
  /** The kinds of page, by name. */
  readonly pages: Readonly<Record<string, PageRecipe>>;
  /** More hosts to crawl: `a.example`, `a.example:8080`, or `*.a.example` for its subdomains. */
  readonly hosts?: readonly string[];
  /** Parameters that do not make a URL new, such as `sid` or `utm_*`. */
  readonly ignoreParams?: readonly string[];
}

/** A recipe in which an unknown option or kind is a type error. A generic wrapper of `crawl` takes this. */
export type CheckedRecipe<R extends Recipe> = R & {
  [Option in keyof R]: Option extends 'pages'
    ? { [Kind in keyof R['pages']]: CheckedPage<R['pages'][Kind], keyof R['pages']> }
    : Option extends 'start' | 'sitemaps'
      ? CheckedKinds<R[Option], keyof R['pages']>
      : Known<Option, Recipe>;
};

type CheckedPage<P, Kinds> = {
  [Option in keyof P]: Option extends 'extract'
    ? Checked<P[Option]>
    : Option extends 'follow'
      ? { [Selector in keyof P[Option]]: CheckedFollow<P[Option][Selector], Kinds> }
      : Known<Option, PageRecipe>;
};

type CheckedFollow<F, Kinds> = F extends string
  ? CheckedKinds<F, Kinds>
  : {
      [Option in keyof F]: Option extends 'kind'
        ? CheckedKinds<F[Option], Kinds>
        : Option extends 'carry'
          ? Checked<F[Option]>
          : Known<Option, FollowRecipe>;
    };

type CheckedKinds<Given, Kinds> = Given extends string
  ? string extends Given
    ? unknown
    : Kinds
  : { [Key in keyof Given]: CheckedKinds<Given[Key], Kinds> };

/** What a crawl yields: a record, or why a page or a row failed. Test `error`, and then `kind`, to narrow it. */
export type CrawlResult<R extends Recipe = Recipe> =
  | { [Kind in KindOf<R>]: Success<R, Kind, R['pages'][Kind]['extract']> }[KindOf<R>]
  | {
      url: string;
      kind: KindOf<R> | (R extends { sitemaps: object } ? 'sitemap' : never);
      error: Error & { readonly code?: string };
      /** The page that linked to it. A start page has none. */
      from?: string;
      data?: undefined;
    };

type KindOf<R extends Recipe> = keyof R['pages'] & string;

type Success<R extends Recipe, Kind, S> = S extends Schema
  ? {
      url: string;
      kind: Kind;
      data: Joined<Extracted<S>, Carried<WaysTo<R>, Kind>>;
      error?: undefined;
      from?: undefined;
    }
  : never;

type Values<T> = T extends object ? T[keyof T] : never;
type Keys<T> = T extends object ? keyof T : never;
type Member<T, Name extends PropertyKey> = T extends { readonly [Key in Name]: infer Value } ? Value : never;
type Leaves<T> = T extends string ? T : Values<T>;

/** Everything in a recipe that leads to a kind of page. */
type WaysTo<R extends Recipe> =
  Leaves<Values<Member<R, 'start'> | Member<R, 'sitemaps'>>> | Values<Member<Values<R['pages']>, 'follow'>>;

/** What each way to a kind carries. */
type Carried<Way, Kind> = Way extends { kind: Kind; carry: infer S extends Schema }
  ? Extracted<S>
  : Way extends Kind | { kind: Kind }
    ? Record<never, never>
    : never;

/** A page's own fields win. One that only some of the ways carry is optional. */
type Joined<Own, Ways> = [Keys<Ways>] extends [never]
  ? Own
  : string extends keyof Own
    ? Own
    : Flat<
        Own & { [Name in Exclude<keyof Ways, keyof Own>]: Ways[Name] } & {
          [Name in Exclude<Keys<Ways>, keyof Ways | keyof Own>]?: Member<Ways, Name>;
        }
      >;

type Flat<T> = { [Name in keyof T]: T[Name] } & {};
