import { DEFAULT_LIMITS, type ResolvedLimits } from '../limits.js';

/** What the server said about a page. */
export interface PageResponse {
  /** The HTTP status. */
  readonly status: number;
  /** The headers, by lower-case name. A repeated header is an array. */
  readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
  /** The encoding that the body was decoded with, by its lower-case name in the Encoding Standard. */
  readonly encoding: string;
  /** Whether the response came from the disk cache. */
  readonly fromCache: boolean;
  /** When the server sent it, also for a cached response. */
  readonly retrievedAt: Date;
}

/** Where a document came from. The documents embedded in it share this. */
export interface Page {
  /** The final URL, without metaparameters or credentials. */
  readonly url: URL | null;
  /** For a fetched page: what keeps the caller's secrets, which the page may repeat, out of errors. */
  readonly discretion?: { readonly url: string; mask(text: string): string };
  readonly encoding: string;
  readonly limits: ResolvedLimits;
  readonly response: PageResponse | null;
}

/** Masks secrets in what a message quotes from the page. Its selectors and advice stay readable. */
export function maskQuotations({ discretion }: Page, message: string): string {
  return discretion ? message.replace(/"(?:[^"\\\n]|\\.)*"/g, discretion.mask) : message;
}

/** The page of a text that comes from nowhere. */
export const NO_PAGE: Page = { url: null, encoding: 'utf-8', limits: DEFAULT_LIMITS, response: null };

/** The page's address as errors show it. */
export function shownUrl({ url, discretion }: Page): string | undefined {
  return discretion?.url ?? url?.href;
}
