import { LimitError } from './errors.js';
import { checkOptions, is, type Rules } from './support/options.js';

/** Bounds on input. Past one, the call throws `LimitError`; nothing is cut silently. */
export interface Limits {
  /** The bytes of a page, after decompression. Downloads are not limited. Default 64 MiB. */
  maxBytes?: number;
  /** Nesting in HTML, XML and JSON. Default 10,000. */
  maxDepth?: number;
  /** The cells of a table, after expanding spans. Default 10,000,000. */
  maxTableCells?: number;
  /** How many times larger than its page the data in it may grow, as references are followed. Default 32. */
  maxExpansion?: number;
  /** The redirects of one call, refreshes included. Default 20. */
  maxRedirects?: number;
}

export type ResolvedLimits = Readonly<Required<Limits>>;

export const DEFAULT_LIMITS: ResolvedLimits = {
  maxBytes: 64 * 1024 * 1024,
  maxDepth: 10_000,
  maxTableCells: 10_000_000,
  maxExpansion: 32,
  maxRedirects: 20,
};

export const MAX_SELECTOR_DEPTH = 64;
/** Steps in a row, with those of enclosing selectors. Matchers call each other, so this bounds the stack. */
export const MAX_SELECTOR_STEPS = 1000;
export const MAX_SELECTOR_STRING = 4096;
export const MAX_CACHED_SELECTORS = 1000;
/** The nesting of a record in a stored crawl. `JSON.stringify` recurses, so this bounds the stack. */
export const MAX_STORED_DEPTH = 500;

const RULES: Rules<Limits> = {
  maxBytes: is.count,
  maxDepth: is.count,
  maxTableCells: is.count,
  maxExpansion: is.count,
  maxRedirects: is.count,
};

/** Checks a caller's limits and fills in the rest from `base`. */
export function resolveLimits(limits: Limits | undefined, base = DEFAULT_LIMITS): ResolvedLimits {
  if (limits === undefined) return base;
  checkOptions('limits', limits, RULES);
  return {
    ...base,
    ...Object.fromEntries(Object.entries(limits).filter(([, value]) => value !== undefined)),
  };
}

/**
 * The nodes and attributes that HTML of some length may have. A long page may be as dense as real markup
 * gets, while a short one that multiplies its unclosed tags is stopped early.
 */
export function maxHtmlNodes({ maxBytes }: ResolvedLimits, length: number): number {
  return Math.floor(Math.max(maxBytes / 16, DEFAULT_LIMITS.maxBytes / 16, length / 4));
}

export function tooLarge({ maxBytes }: ResolvedLimits, what = 'The page'): LimitError {
  return new LimitError(`${what} is larger than ${maxBytes} bytes`, { limit: 'maxBytes' });
}

export function tooDeep({ maxDepth }: ResolvedLimits): LimitError {
  return new LimitError(`The document nests deeper than ${maxDepth} levels`, { limit: 'maxDepth' });
}

export function tooExpanded({ maxExpansion }: ResolvedLimits): LimitError {
  const problem = `The page's data would grow to more than ${maxExpansion} times the size of the page`;
  return new LimitError(problem, { limit: 'maxExpansion' });
}
