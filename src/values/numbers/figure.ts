import type { LanguageClues } from '../locale.js';

/** Who a number was written for. A program's decimal mark is a point in every language. */
export type Audience = 'people' | 'programs' | 'unknown';

/** What is known about a number besides its text. */
export interface NumberClues extends LanguageClues {
  /** Whether parentheses mean a minus sign. Default: only around an amount of money that stands alone. */
  readonly accounting?: boolean | undefined;
  /** Asked only about digits such as `48.137`, which have two readings. Default `people`. */
  readonly audience?: (digits: string) => Audience;
}

/** The digits of a number with the marks between them, and the text on either side. */
export interface Figure {
  readonly before: string;
  readonly digits: string;
  readonly after: string;
}
