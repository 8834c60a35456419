/** One line of an overview. */
export interface Finding {
  readonly selector: string;
  /** How many nodes the selector finds, if that is more than one. */
  readonly count?: number;
  readonly summary: string;
}

export const MOST_OF_A_PART = 6;
/** A part that lists several kinds of thing, or an object's members, may be this long. */
export const MOST_LINES = 2 * MOST_OF_A_PART;
