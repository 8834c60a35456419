// JSON for records that are stored, so that they come back as they were read.

import { ShamanError } from '../../errors.js';
import { MAX_STORED_DEPTH } from '../../limits.js';
import { isRecord } from '../../support/options.js';
import { keepOrder, losslessPart } from '../../support/order.js';
import type { CrawlResult } from '../recipe/types.js';
import type { Outcome } from './store.js';

/** As `JSON.stringify`, but NaN and Infinity become strings, and what would come out empty is an error. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (name, part) => {
    if (
      typeof part === 'bigint' ||
      typeof part === 'function' ||
      part instanceof Map ||
      part instanceof Set
    ) {
      throw new TypeError(
        `A transform gave "${name}" a value that JSON cannot hold, so the crawl cannot store it.`,
      );
    }
    return losslessPart(part);
  });
}

/** Reads what `toJson` wrote, and notes the order of keys such as `2021`, which `JSON.parse` alone loses. */
export function fromJson<Value>(text: string): Value {
  if (!/[{,]"\d+":/.test(text)) return JSON.parse(text);
  // An underscore keeps such a key in its place. A key like `_1` gets one too, so that the two stay apart.
  return JSON.parse(text.replace(/(?<=[{,]")(?=_*\d+":)/g, '_'), (_, part) => {
    if (!isRecord(part)) return part;
    const entries = Object.entries(part).map(
      ([key, value]) => [key.replace(/^_(?=_*\d+$)/, ''), value] as const,
    );
    const keys = entries.map(([key]) => key);
    return keepOrder([Object.fromEntries(entries)], keys)[0];
  });
}

/** Turns each record and each link whose values nest too deeply for `JSON.stringify` into a failure. */
export function storable(outcome: Outcome, from: string | undefined): Outcome {
  const failure = (url: string, kind: string, from: string | undefined): CrawlResult => {
    const message = `The record of ${url} nests deeper than ${MAX_STORED_DEPTH} levels, so the crawl cannot store it.`;
    return { url, kind, error: new ShamanError('too-deep', message), ...(from !== undefined && { from }) };
  };
  const results = outcome.results.map((result) =>
    nestsDeeper(result.data) ? failure(result.url, result.kind, from) : result,
  );
  const links = outcome.links.filter((link) => {
    const isTooDeep = nestsDeeper(link.carry);
    if (isTooDeep) results.push(failure(link.url ?? link.key, link.kind, link.from));
    return !isTooDeep;
  });
  return { ...outcome, links, results };
}

function nestsDeeper(value: unknown, levels = MAX_STORED_DEPTH): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((part) => nestsDeeper(part, levels - 1));
}
