/** What a document was parsed from. The stored tree has spans of it, which become text when they are read. */
export interface Source {
  /** The content of a text or comment node. Only escaped content can hold character references. */
  data(from: number, to: number, isEscaped: boolean): string;
  /** The value of an attribute. */
  value(from: number, to: number): string;
}

/** A source whose spans mean just what they say. */
export class VerbatimSource implements Source {
  constructor(private readonly text: string) {}

  data(from: number, to: number): string {
    return this.text.slice(from, to);
  }

  value(from: number, to: number): string {
    return this.text.slice(from, to);
  }
}
