import type { CompiledRecipe } from '../recipe/compile.js';
import type { Findings } from './findings.js';
import type { Planner } from './planner.js';
import type { Scope } from './scope.js';

/** What all the visits of one crawl share. */
export interface Surroundings {
  readonly recipe: CompiledRecipe;
  readonly planner: Planner;
  readonly scope: Scope;
  readonly findings: Findings;
}
