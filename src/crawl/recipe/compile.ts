import { Pager } from '../../http/paging/pager.js';
import { Orders } from '../../http/request/metaparameters.js';
import { compileSchema } from '../../read/records/extract.js';
import { compileItem } from '../../read/records/extract-all.js';
import type { Schema } from '../../read/records/schema.js';
import { compile } from '../../selector/query.js';
import { checkOptions, is, isRecord, type Rule, type Rules } from '../../support/options.js';
import { compileRegex } from '../../support/strings.js';
import { didYouMean } from '../../support/suggest.js';
import { nameTest } from './keys.js';
import type { FollowRecipe, PageRecipe, Recipe } from './types.js';

export interface Follow extends FollowRecipe {
  readonly selector: string;
  readonly readCarry: ReturnType<typeof compileItem> | null;
}

export interface PageKind {
  readonly name: string;
  readonly follow: readonly Follow[];
  readonly pager: Pager | null;
  readonly each: string | undefined;
  readonly schema: Schema | undefined;
  readonly readPage: ReturnType<typeof compileSchema> | null;
  readonly readRow: ReturnType<typeof compileItem> | null;
  readonly guards: Orders;
  /** How many links lie between it and a kind that gives records. The nearer is visited first. */
  rank: number;
}

export interface CompiledRecipe {
  readonly kinds: ReadonlyMap<string, PageKind>;
  /** For each sitemap's URL, in sorted order: the kind of a page that it lists, if that is wanted. */
  readonly sitemaps: readonly { readonly target: string; kindOf(url: string): string | undefined }[];
  /** The rank of a sitemap. */
  readonly lastRank: number;
}

function listOf(expected: string, pattern: RegExp): Rule {
  return [
    expected,
    (value) => Array.isArray(value) && value.every((item) => typeof item === 'string' && pattern.test(item)),
  ];
}

const selectors: Rule = ['a selector or an array of them', (value) => [value].flat().every(is.string[1])];
const RECIPE_RULES: Rules<Recipe> = {
  start: is.object,
  sitemaps: is.object,
  pages: is.object,
  hosts: listOf('an array of hosts such as a.example', /^[^\s/]+$/),
  ignoreParams: listOf('an array of names such as sid or utm_*', /./),
};
const PAGE_RULES: Rules<PageRecipe> = {
  follow: is.object,
  next: ['a selector or an object', (value) => typeof value === 'string' || isRecord(value)],
  extract: is.object,
  each: is.string,
  assert: selectors,
  forbid: selectors,
};
const FOLLOW_RULES: Rules<FollowRecipe> = { kind: is.string, link: is.string, carry: is.object };

/** Checks a whole recipe, selectors and schemas included. */
export function compileRecipe(recipe: Recipe): CompiledRecipe {
  if (!isRecord(recipe as unknown)) throw new TypeError('The recipe must be an object.');
  checkOptions('the recipe', recipe, RECIPE_RULES);
  const { start = {}, sitemaps = {}, pages = {} } = recipe;
  const targets = [...Object.keys(start), ...Object.keys(sitemaps)];
  if (targets.length === 0) throw new TypeError('The recipe needs a URL in "start" or in "sitemaps".');
  for (const kind of Object.values(start)) checkKind(kind, 'start', pages);
  if (!targets.every((url) => /^\s*https?:\/\//i.test(url))) {
    throw new TypeError('Each URL in "start" and "sitemaps" must begin with http:// or https://.');
  }
  const kinds = new Map(Object.entries(pages).map(([name, page]) => [name, compileKind(name, page, recipe)]));
  return {
    kinds,
    sitemaps: Object.keys(sitemaps)
      .sort()
      .map((target) => ({ target, kindOf: compileSorting(sitemaps[target], pages) })),
    lastRank: rank(kinds),
  };
}

function checkKind(kind: unknown, where: string, pages: Recipe['pages']): string {
  if (typeof kind === 'string' && Object.hasOwn(pages, kind)) return kind;
  const advice = didYouMean(String(kind), Object.keys(pages));
  throw new TypeError(`In ${where}, "${kind}" is no kind of page that the recipe's "pages" has.${advice}`);
}

function compileKind(name: string, page: PageRecipe, { pages, ignoreParams = [] }: Recipe): PageKind {
  const at = `pages.${name}`;
  checkOptions(at, page, PAGE_RULES);
  const { each, extract, next } = page;
  if (each !== undefined && !extract) throw new TypeError(`${at} has "each", which needs an "extract".`);
  const pager = next === undefined ? null : new Pager(next, `${at}.next`);
  if (isRecord(next) && 'param' in next && nameTest(ignoreParams)(next.param)) {
    throw new TypeError(`${at}.next pages by "${next.param}", which "ignoreParams" must then leave out.`);
  }
  const guards = Object.assign(new Orders(), {
    asserted: [page.assert ?? []].flat(),
    forbidden: [page.forbid ?? []].flat(),
  });
  const follow = Object.entries(page.follow ?? {}).map(([selector, given]): Follow => {
    const rule = typeof given === 'object' ? given : { kind: given };
    if (rule === given) checkOptions(`${at}.follow`, rule, FOLLOW_RULES, ['kind']);
    checkKind(rule.kind, `${at}.follow`, pages);
    const { carry } = rule;
    return {
      ...rule,
      selector,
      readCarry: carry ? compileItem(carry, undefined, `${at}.follow.carry`) : null,
    };
  });
  const all = [
    each,
    ...guards.asserted,
    ...guards.forbidden,
    ...follow.flatMap(({ selector, link }) => [selector, link]),
  ];
  for (const selector of all) if (selector !== undefined) compile(selector);
  return {
    name,
    follow,
    pager,
    each,
    schema: extract,
    readPage: extract && each === undefined ? compileSchema(extract, `${at}.extract`) : null,
    readRow: each === undefined ? null : compileItem(extract, undefined, `${at}.extract`),
    guards,
    rank: extract ? 0 : Number.POSITIVE_INFINITY,
  };
}

/** Of several regexes that match a URL, the first decides. */
function compileSorting(given: unknown, pages: Recipe['pages']): (url: string) => string | undefined {
  const rules = Object.entries(isRecord(given) ? given : { '': given }).map(([source, kind]) => {
    try {
      return { regex: compileRegex(source), kind: checkKind(kind, 'sitemaps', pages) };
    } catch (cause) {
      throw cause instanceof SyntaxError ? new TypeError(`In sitemaps: ${cause.message}.`, { cause }) : cause;
    }
  });
  return (url) => rules.find(({ regex }) => regex.test(url))?.kind;
}

/** Ranks the kinds, and returns a rank after them all. In a recipe without records, all are first. */
function rank(kinds: ReadonlyMap<string, PageKind>): number {
  const all = [...kinds.values()];
  for (let distance = 0; ; distance++) {
    const unranked = all.filter((kind) => kind.rank > distance);
    const leading = unranked.filter(({ follow }) =>
      follow.some(({ kind }) => kinds.get(kind)?.rank === distance),
    );
    const after = unranked.length === all.length ? 0 : distance + 1;
    for (const kind of leading.length > 0 ? leading : unranked) kind.rank = after;
    if (leading.length === 0) return after + 1;
  }
}
