import { BORROWED } from './borrowed.js';
import { EMBEDDED } from './embedded.js';
import { FILTERS } from './filters.js';
import { GROUPS } from './groups.js';
import { LINKS } from './links.js';
import { LOGICAL } from './logical.js';
import { MOVES } from './moves.js';
import { PAGE_DATA } from './page-data.js';
import type { Pseudo } from './pseudo.js';
import { SLICES } from './slices.js';
import { STATES } from './states.js';
import { STRUCTURE } from './structure.js';
import { TEXT } from './text.js';

/** Every pseudo-class, by name. `registerSelector` adds to it. */
export const PSEUDO_CLASSES = new Map<string, Pseudo>(
  [
    LOGICAL,
    STRUCTURE,
    STATES,
    SLICES,
    FILTERS,
    LINKS,
    MOVES,
    GROUPS,
    TEXT,
    BORROWED,
    EMBEDDED,
    PAGE_DATA,
  ].flatMap(Object.entries),
);
