// How robots.txt is asked for, and what a failure to get it means.

import { LimitError } from '../errors.js';
import { HttpError } from './errors.js';
import type { ClientOptions } from './request/options.js';
import { DEFAULT_TIMEOUT, type Plan, planCall } from './request/plan.js';

/** These ask for a part, a newer version or a certain type of a page, and would spoil the answer. */
const ABOUT_A_PAGE = /^(?:if-|range$|content-|accept$|x-http-method)/;

/** The file is for all of a client's calls. So it takes from one of them only who is asking, and by what route. */
export async function robotsPlan(
  file: URL,
  signal: AbortSignal,
  call: Plan,
  client: ClientOptions,
): Promise<Plan> {
  const { headers, retries, retryOn } = client;
  const plan = await planCall(
    `${file}#$assume-text=1&$response-encoding=utf-8`,
    {},
    { headers, retries, retryOn },
  );
  const identity = [...call.headers].filter(([name]) => name === 'user-agent' || name === 'host');
  const shared = [...plan.headers].filter(([name]) => !ABOUT_A_PAGE.test(name));
  const { home, proxy, dispatcher, tls, trace } = call;
  return {
    ...plan,
    home,
    proxy,
    dispatcher,
    tls,
    trace,
    headers: new Map([...shared, ...identity, ...Object.entries(call.credentials)]),
    signals: [signal],
    timeout: Math.max(call.timeout, DEFAULT_TIMEOUT),
  };
}

/** RFC 9309 takes these for a site without rules. A server that is only busy has not said that it has none. */
export function meansNoRobotsFile(error: unknown): boolean {
  if (error instanceof LimitError) return error.limit === 'maxRedirects';
  if (!(error instanceof HttpError)) return false;
  const { code, status } = error;
  return (
    code === 'redirect' ||
    code === 'cache-miss' ||
    (status !== null && status < 500 && status !== 408 && status !== 429)
  );
}
