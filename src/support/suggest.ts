import { lazy } from './lazy.js';

const levenshtein = lazy<typeof import('fastest-levenshtein')>(() => require('fastest-levenshtein'));

/** The candidates that `word` could be a slip for, nearest first: a few edits away, or one holds the other. */
export function similar(word: string, candidates: Iterable<string>): string[] {
  const wanted = word.toLowerCase();
  const tolerance = Math.max(wanted.length > 3 ? 2 : 1, Math.floor(wanted.length / 3));
  const near: [candidate: string, edits: number][] = [];
  for (const candidate of new Set(candidates)) {
    if (candidate === word || candidate.length > 200) continue;
    const folded = candidate.toLowerCase();
    const edits = levenshtein().distance(wanted, folded);
    const shorter = Math.min(wanted.length, folded.length);
    const nested = shorter > 2 && (folded.includes(wanted) || wanted.includes(folded));
    if (nested || (edits <= tolerance && edits < shorter)) near.push([candidate, edits]);
  }
  return near.sort((a, b) => a[1] - b[1]).map(([candidate]) => candidate);
}

/** A sentence to append to a message, with its leading space, or nothing if no candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>, prefix = ''): string {
  const [nearest] = similar(word, candidates);
  return nearest === undefined ? '' : ` Did you mean ${prefix}${nearest}?`;
}
