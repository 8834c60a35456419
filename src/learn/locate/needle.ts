import type { Costed } from '../costs.js';
import type { ReadOptions } from '../reading.js';

export type Span = readonly [from: number, to: number];

/** One way to look for a value. */
export interface Needle extends Costed {
  /** The text itself, if it must stand there letter for letter. */
  readonly literal?: string;
  /** A quick test that no text with the value fails. */
  readonly mayBeIn: (text: string) => boolean;
  /** Where in a text it may be. */
  readonly spans: (text: string) => Span[];
  /** The options to read it with, of which the first that works is taken. */
  readonly options: readonly ReadOptions[];
}
