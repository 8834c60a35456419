import { ShamanError } from '../errors.js';
import type { HtmlNode } from '../page/html-node.js';

/** A metaparameter is unknown, malformed or in conflict with another. Nothing was sent. */
export class MetaparameterError extends ShamanError {
  override name = 'MetaparameterError';
  declare readonly code: 'metaparameter';
  /** Its name, with the `$`. */
  readonly parameter: string;

  constructor(message: string, details: { parameter: string; cause?: unknown }) {
    super('metaparameter', message, details);
    this.parameter = details.parameter;
  }
}

export type HttpErrorCode =
  'status' | 'network' | 'timeout' | 'redirect' | 'content-type' | 'robots' | 'cache-miss';

/** A request failed. `code` says how. */
export class HttpError extends ShamanError {
  override name = 'HttpError';
  declare readonly code: HttpErrorCode;
  /** The address that failed, without credentials, form values or a fragment. */
  readonly url: string;
  /** For the code `status`, the HTTP status. */
  readonly status: number | null;
  /** For the code `status`, the page that the server sent with it. */
  readonly page: HtmlNode | null;

  constructor(
    code: HttpErrorCode,
    message: string,
    details: { url: string; status?: number; page?: HtmlNode | null; cause?: unknown },
  ) {
    super(code, message, details);
    this.url = details.url;
    this.status = details.status ?? null;
    this.page = details.page ?? null;
  }
}

/** A page failed an `$assert-…`, `$forbid-…` or `$error-selector` guard. */
export class GuardError extends ShamanError {
  override name = 'GuardError';
  declare readonly code: 'guard';
  /** The guard's name, with the `$`. */
  readonly parameter: string;
  /** The page's address, without credentials, form values or a fragment. */
  readonly url: string;
  /** The page that failed; for a redirect, the response that asked for it. */
  readonly page: HtmlNode | null;

  constructor(message: string, details: { parameter: string; url: string; page?: HtmlNode | null }) {
    super('guard', message);
    this.parameter = details.parameter;
    this.url = details.url;
    this.page = details.page ?? null;
  }
}
