// What holds wherever a crawl keeps its state. Each store runs these.

import { describe } from 'vitest';
import { losses } from './losses.js';
import { recipes } from './recipes.js';
import { stored } from './stored.js';
import { stumbles } from './stumbles.js';
import { warnings } from './warnings.js';

/** `open` makes a new crawl and returns `{ crawl, results }`. One that is not stored has no `results`. */
export function crawlSuite(open, { isStored }) {
  describe('a site that stumbles', () => stumbles(open));
  describe('recipes', () => recipes(open));
  describe('pages that only seem to be known', () => losses(open));
  describe('warnings', () => warnings(open));
  if (isStored) describe('a stored crawl', () => stored(open));
}
