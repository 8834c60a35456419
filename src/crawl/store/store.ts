// Where a crawl keeps its state: in memory, in a journal or on Redis. The scheduler knows only this interface.

import { ShamanError } from '../../errors.js';
import type { PagingValue } from '../../http/paging/parameter.js';
import type { CrawlResult } from '../recipe/types.js';

/** A page to visit. It is stored as JSON, and docs/formats.md describes it. */
export interface Task {
  /** The page's key, or a hash for a request that is more than a URL, since that may hold a password. */
  readonly key: string;
  readonly kind: string;
  /** The URL as its link spells it, if that is not the key. */
  readonly url?: string;
  /** The page that linked to it, and the link's referrer policy if that is not the default. */
  readonly from?: string;
  readonly policy?: string;
  readonly depth?: number;
  readonly carry?: Readonly<Record<string, unknown>>;
  /** For a sitemap: which of the recipe's it is, or was listed by. */
  readonly sitemap?: number;
  /** For a next page: the key of the start request that it goes on from, its number, and what came before. */
  readonly start?: string;
  readonly value?: PagingValue;
  readonly prints?: readonly string[];
  /** The page is done, and is read again for its links alone, because a shorter way to it has turned up. */
  readonly isRevisit?: true;
  /** It does not take over a page that it is redirected to, since format 1 has marked that done for its failure. */
  readonly isApart?: true;
  /** Its failures while its host was up, when the last was, and how often it was told to slow down. */
  readonly attempts?: number;
  readonly failedAt?: number;
  readonly refusals?: number;
}

export interface Outcome {
  /** The key of the page that was read, which after a redirect is not the task's. */
  readonly key: string;
  readonly links: readonly Task[];
  readonly results: readonly CrawlResult[];
}

/** What the crawl has learned for good, by name. A note is written once. */
export type Notes = readonly (readonly [name: string, text: string])[];

/** A page is queued, and then either done, or passed if it redirected elsewhere. */
export type Standing = Task | 'done' | 'passed' | 'unseen';

/** How far a crawl is, in pages. */
export interface CrawlProgress {
  /** Finished, the failed ones included. */
  readonly done: number;
  /** Known and not finished. */
  readonly queued: number;
  readonly failed: number;
}

/** A task that this worker holds until it settles it or puts it back. */
export interface Lease {
  readonly task: Task;
  /** Why the page is not to be visited, if it has taken down too many workers. */
  readonly abandonment?: string;
  putBack(task: Task, delay: number): Promise<void>;
  /** Stores an outcome in one step, and returns whether its results count. Those of a page that is done do not. */
  settle(outcome: Outcome, notes: Notes): Promise<boolean>;
}

/** What a store is told when it is opened. */
export interface Settings {
  readonly maxPages: number | undefined;
  readonly maxDepth: number | undefined;
  /** The milliseconds between any two requests. */
  readonly spacing: number | undefined;
  readonly retryFailed: boolean;
}

/** What a store needs of the scheduler. */
export interface Owner {
  /** A task's queue, and its place in that: a lower rank is taken first. */
  placeOf(task: Task): { host: string; rank: number };
  /** A task's URL, as its result would show it. */
  urlOf(task: Task): string;
  /** A host may have a task to take. */
  onWork(host: string): void;
  /** Another worker has changed the counts. */
  onProgress(): void;
  onError(error: unknown): void;
}

export interface Store {
  /** Whether results outlast the process, so that one which is not yielded now will never be. */
  readonly isLasting: boolean;
  /** Whether pages are known by their URLs as spelled, as in format 1. */
  readonly hasSpelledKeys: boolean;
  readonly progress: CrawlProgress;
  readonly maxPages: number;
  /** Adds the start tasks that are new, and begins to tell the owner of work. */
  start(owner: Owner, tasks: readonly Task[]): Promise<void>;
  /** Gives `null` if the host has nothing ready, or `maxPages` leaves no room. */
  take(host: string): Promise<Lease | null>;
  standing(key: string): Promise<Standing>;
  /** Keeps the lowest depth of each page, and returns what each had before. */
  lower(depths: readonly (readonly [key: string, depth: number])[]): Promise<(number | null)[]>;
  /** Takes a turn to send, or says how long the host and the whole crawl still have to wait. */
  takeTurn(host: string, spacing: number): Promise<[host: number, crawl: number]>;
  /** Gives the host no turn for so many milliseconds. */
  pause(host: string, time: number): Promise<void>;
  notes(): Promise<Notes>;
  /** How many pages are known only at more than this depth. */
  countDeeper(depth: number): Promise<number>;
  /** Throws if some of the state has been lost, and otherwise brings `progress` up to date. */
  verify(): Promise<void>;
  close(): Promise<void>;
}

/** Whether an outcome has records, and whether it has errors. A page with any error can be tried again. */
export function summaryOf({ results }: Outcome): { hasRecords: boolean; hasErrors: boolean } {
  return { hasRecords: results.some(({ error }) => !error), hasErrors: results.some(({ error }) => error) };
}

/** A task as it was before any attempt. */
export function untried({ attempts, failedAt, refusals, ...task }: Task): Task {
  return task;
}

/** `crawl` names a stored crawl, as in `The crawl in state/`. */
export function mismatch(crawl: string, problem: string): ShamanError {
  return new ShamanError('crawl-mismatch', `${crawl} ${problem}`);
}

export function checkSameCrawl(
  crawl: string,
  stored: { recipe: string; maxDepth: number | undefined },
  given: { recipe: string; maxDepth: number | undefined },
): void {
  const depth = stored.maxDepth === undefined ? 'no maxDepth' : `maxDepth ${stored.maxDepth}`;
  const other =
    stored.recipe !== given.recipe ? 'a different recipe' : stored.maxDepth !== given.maxDepth && depth;
  if (other) throw mismatch(crawl, `was started with ${other}. Give the same, or choose another name.`);
}
