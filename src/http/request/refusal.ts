/**
 * A problem with a metaparameter's value, as the end of a sentence. Whoever knows the name makes it an error.
 */
export class Refusal {
  constructor(
    readonly problem: string,
    readonly cause?: unknown,
  ) {}
}
