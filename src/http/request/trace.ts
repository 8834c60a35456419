/**
 * Something that a call did. URLs are shown as in errors, without credentials or form values, and no event
 * holds a header or a body. Times are in milliseconds.
 */
export type TraceEvent = { readonly url: string } & (
  | { readonly type: 'request'; readonly method: string; readonly proxy: string | null }
  | { readonly type: 'response'; readonly status: number; readonly elapsed: number }
  | { readonly type: 'redirect'; readonly status: number; readonly to: string }
  | { readonly type: 'retry'; readonly attempt: number; readonly reason: string }
  | { readonly type: 'wait'; readonly delay: number; readonly reason: 'retry' | 'host' }
  | { readonly type: 'cache'; readonly status: number }
);
