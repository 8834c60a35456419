// How recipes and results look in Redis.

import { ShamanError } from '../../errors.js';
import { sha256 } from '../../support/hash.js';
import { isRecord } from '../../support/options.js';
import type { CrawlResult, Recipe } from '../recipe/types.js';

/** The fields of our errors that are plain data. */
const ERROR_FIELDS = ['name', 'url', 'status', 'parameter', 'selector', 'path', 'limit', 'line', 'column'];

/**
 * A hash that is the same for the same recipe. The recipe itself is not stored,
 * since a start URL may hold a password. Throws for a recipe that cannot travel as JSON.
 */
export function fingerprint(recipe: Recipe): string {
  return sha256(JSON.stringify(canonical(recipe, 'recipe')));
}

function canonical(value: unknown, path: string): unknown {
  if (typeof value === 'function') {
    throw new TypeError(
      `${path} is a function, and a recipe for Redis must be plain data. Convert the results as you read them instead.`,
    );
  }
  if (value instanceof RegExp) return ['regex', value.source, value.flags];
  if (!isRecord(value)) return value;
  const names = Object.keys(value).filter((name) => value[name] !== undefined);
  // Of two selectors that find one link, the first decides its kind. Elsewhere the order means nothing.
  return (path.endsWith('.follow') ? names : names.sort()).map((name) => [
    name,
    canonical(value[name], `${path}.${name}`),
  ]);
}

export function encodeResult({ url, kind, data, error }: CrawlResult): string {
  if (!error) return JSON.stringify({ url, kind, data });
  const fields = Object.entries(error).filter(([name]) => ERROR_FIELDS.includes(name));
  const code = error instanceof ShamanError ? error.code : 'unknown';
  return JSON.stringify({
    url,
    kind,
    error: { code, message: error.message, ...Object.fromEntries(fields) },
  });
}

export function decodeResult(text: string): CrawlResult {
  const result = JSON.parse(text);
  if (!result.error) return result as CrawlResult;
  const { code, message, ...fields }: { code: string; message: string } = result.error;
  return { ...result, error: Object.assign(new ShamanError(code, message), fields) };
}
