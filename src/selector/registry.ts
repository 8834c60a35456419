import type { Pseudo } from './pseudo.js';
import { EMBEDDED } from './steps/embedded.js';
import { FILTERS } from './steps/filters.js';
import { GROUPS } from './steps/groups.js';
import { LINKS } from './steps/links.js';
import { LOGICAL } from './steps/logical.js';
import { MOVES } from './steps/moves.js';
import { SLICES } from './steps/slices.js';
import { STATES } from './steps/states.js';
import { STRUCTURE } from './steps/structure.js';
import { TEXT } from './steps/text.js';

/** Every pseudo-class, by name. `registerSelector` adds to it. */
export const PSEUDO_CLASSES = new Map<string, Pseudo>(
  [LOGICAL, STRUCTURE, STATES, SLICES, FILTERS, LINKS, MOVES, GROUPS, TEXT, EMBEDDED].flatMap(Object.entries),
);
