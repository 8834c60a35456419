/** One line of an overview. */
export interface Finding {
  readonly selector: string;
  /** How many nodes the selector finds, if that is more than one. */
  readonly count?: number;
  readonly summary: string;
}

export const MOST_OF_A_PART = 6;
