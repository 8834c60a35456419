/** What is wrong with a metaparameter's value, as the end of a sentence. Its catcher adds the name. */
export class Refusal {
  constructor(
    readonly problem: string,
    readonly cause?: unknown,
  ) {}
}

export function refuseIf(problem: string | null): void {
  if (problem) throw new Refusal(problem);
}
