// How recipes and results look in a journal and on Redis.

import { ShamanError } from '../../errors.js';
import { sha256 } from '../../support/hash.js';
import { isRecord } from '../../support/options.js';
import type { CrawlResult, Recipe } from '../recipe/types.js';
import { fromJson, toJson } from './json.js';

/** The fields of our errors that are plain data. */
const ERROR_FIELDS = [
  'name',
  'url',
  'status',
  'parameter',
  'selector',
  'path',
  'limit',
  'line',
  'column',
  'index',
];

/**
 * A hash that is the same for the same recipe. The recipe itself is not stored, since a start URL may hold a
 * password. Workers could not tell whether their functions are the same, so on Redis a recipe may have none.
 */
export function fingerprint(recipe: Recipe, functions: 'allowed' | 'refused'): string {
  const canonical = (value: unknown, path: string): unknown => {
    if (typeof value === 'function') {
      if (functions === 'allowed') return ['function'];
      throw new TypeError(
        `${path} is a function, and a recipe for Redis must be plain data. Convert the results as you read them instead.`,
      );
    }
    if (value instanceof RegExp) return ['regex', value.source, value.flags];
    if (!isRecord(value) || value instanceof Date) return value;
    const names = Object.keys(value).filter((name) => value[name] !== undefined);
    // Of two selectors or regexes that find one link, the first decides its kind. Elsewhere order means nothing.
    const isOrdered = path.endsWith('.follow') || path.startsWith('recipe.sitemaps.');
    return (isOrdered ? names : names.sort()).map((name) => [
      name,
      canonical(value[name], `${path}.${name}`),
    ]);
  };
  return sha256(JSON.stringify(canonical(recipe, 'recipe')));
}

export function encodeResult({ url, kind, data, error, from }: CrawlResult): string {
  if (!error) return toJson({ url, kind, data });
  const fields = Object.entries(error).filter(([name]) => ERROR_FIELDS.includes(name));
  const code = error instanceof ShamanError ? error.code : 'unknown';
  return JSON.stringify({
    url,
    kind,
    from,
    error: { code, message: error.message, ...Object.fromEntries(fields) },
  });
}

export function decodeResult(text: string): CrawlResult {
  const result = fromJson<{ error?: { code: string; message: string } }>(text);
  if (!result.error) return result as CrawlResult;
  const { code, message, ...fields } = result.error;
  return { ...result, error: Object.assign(new ShamanError(code, message), fields) } as CrawlResult;
}
