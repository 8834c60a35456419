import { detach, pointAt } from './support/strings.js';

/** The base of every error that the library raises about its input. Wrong arguments are `TypeError`s. */
export class ShamanError extends Error {
  override name = 'ShamanError';
  /** What went wrong, for programs. Unlike the message, it never changes between releases. */
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(detach(message), options?.cause === undefined ? undefined : { cause: options.cause });
    this.code = code;
  }
}

/** A selector is malformed or misused. */
export class SelectorError extends ShamanError {
  override name = 'SelectorError';
  declare readonly code: 'selector';
  /** The whole selector. */
  readonly selector: string;
  /** Where in the selector the fault is, from zero. */
  readonly offset: number;

  constructor(problem: string, details: { selector: string; offset: number; cause?: unknown }) {
    super('selector', `${problem}\n${pointAt(details.selector, details.offset)}`, details);
    this.selector = details.selector;
    this.offset = details.offset;
  }
}

/** JSON is malformed, or an encoding is unknown. */
export class ParseError extends ShamanError {
  override name = 'ParseError';
  declare readonly code: 'parse';
  /** The line of the fault, from one; `null` if it has no place in the text. */
  readonly line: number | null;
  /** The column of the fault, from one; `null` if it has no place in the text. */
  readonly column: number | null;

  constructor(
    message: string,
    details: { line?: number | null; column?: number | null; cause?: unknown } = {},
  ) {
    super('parse', message, details);
    this.line = details.line ?? null;
    this.column = details.column ?? null;
  }
}

/** A value is missing from a page. The message says which step found nothing, and what is there instead. */
export class ExtractionError extends ShamanError {
  override name = 'ExtractionError';
  declare readonly code: 'extraction';
  /** The selector that was asked for; `null` if the node itself was read. */
  readonly selector: string | null;
  /** The page's address, if it has one. */
  readonly url: string | null;
  /** The field of a schema, such as `items[3].price`; `null` outside `extract`. */
  readonly path: string | null;

  constructor(
    message: string,
    details: { selector?: string | null; url?: string | null; path?: string | null; cause?: unknown } = {},
  ) {
    super('extraction', message, details);
    this.selector = details.selector ?? null;
    this.url = details.url ?? null;
    this.path = details.path ?? null;
  }
}

/** Input is past one of the limits. */
export class LimitError extends ShamanError {
  override name = 'LimitError';
  declare readonly code: 'limit';
  /** The option under `limits` that raises it, such as `maxDepth`. */
  readonly limit: string;

  constructor(problem: string, details: { limit: string; cause?: unknown }) {
    super('limit', `${problem}. To allow it, raise the option limits.${details.limit}.`, details);
    this.limit = details.limit;
  }
}
