import { quote } from '../support/strings.js';

/** Why a text gives no value. It is cheap to make, because the reason is put into words only on demand. */
export class Refusal {
  constructor(
    private readonly problem: string | (() => string),
    /** Whether a value seems to be there but cannot be read for certain, as opposed to there being none. */
    readonly malformed = true,
  ) {}

  /** A sentence about the text that was refused. */
  reason(text: string): string {
    return `${quote(text)} ${typeof this.problem === 'string' ? this.problem : this.problem()}.`;
  }
}
