import { SECRET_NAME } from './secrets.js';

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

type Trace = (event: TraceEvent) => void;

/** Traces end up in logs, so they also hide what only looks like a secret, whoever put it in the URL. */
export function discreetly(trace: Trace): Trace {
  const mask = (text: string) =>
    text.replace(/([?&;])([^\s=&;?]+)=[^\s&;]*/g, (pair, mark, name) =>
      SECRET_NAME.test(name) ? `${mark}${name}=***` : pair,
    );
  return (event) => {
    const fields = Object.entries(event).map(([name, value]) => [
      name,
      typeof value === 'string' ? mask(value) : value,
    ]);
    trace(Object.fromEntries(fields));
  };
}
