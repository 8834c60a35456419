/**
 * A problem with a metaparameter's value, as the end of a sentence. Whoever knows the name makes it an error.
 */
export class Refusal {
  constructor(
    readonly problem: string,
    readonly cause?: unknown,
  ) {}
}

export function refuseIf(problem: string | null): void {
  if (problem) throw new Refusal(problem);
}
