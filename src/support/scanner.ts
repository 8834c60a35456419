const SPACE = /[ \t\n\f\r]+/y;

/** A place in a text that is read from left to right. */
export class Scanner {
  at = 0;

  constructor(readonly source: string) {}

  /** The next character, or nothing at the end. */
  get next(): string {
    return this.source.charAt(this.at);
  }

  /** Moves past a match of a sticky regex and returns it, if there is one here. */
  take(pattern: RegExp): string | null {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.source)?.[0] ?? null;
    this.at += text?.length ?? 0;
    return text;
  }

  skip(char: string): boolean {
    if (this.next !== char) return false;
    this.at++;
    return true;
  }

  skipSpace(): boolean {
    return this.take(SPACE) !== null;
  }
}
