import { GuardError, HttpError } from '../../http/errors.js';
import { traitsOf } from '../../http/network/failures.js';
import { retryAfter } from '../../http/network/retry.js';
import type { Plan } from '../../http/request/plan.js';
import { codeOf } from '../../support/files.js';

/** What an error says about its host. */
export interface Fault {
  /**
   * `page`: the host has answered, and the page is missing or unreadable. `busy`: it asks for a slower pace.
   * `host`: it may be down, unless other pages work. `ours`: it says nothing, and another try is no use.
   */
  readonly of: 'page' | 'busy' | 'host' | 'ours';
  readonly retryAfter: number | null;
  /** Whether the server is certain not to have acted on the request. */
  readonly wasNotHeeded: boolean;
}

/** `hasWorked` says that the host has given a page before, so that its name and its certificate were right. */
export function faultOf(thrown: unknown, { retryOn }: Plan, hasWorked: boolean): Fault {
  const isOfRobots = thrown instanceof HttpError && thrown.code === 'robots' && thrown.cause !== undefined;
  const error = isOfRobots ? thrown.cause : thrown;
  if (!(error instanceof HttpError || error instanceof GuardError))
    return { of: 'ours', retryAfter: null, wasNotHeeded: false };
  const response = error.page?.response;
  const status = response?.status ?? 0;
  const traits = traitsOf(error);
  const isMisspelt = !hasWorked && (traits?.isFinal || codeOf(error.cause) === 'ENOTFOUND');
  const mayPass =
    error instanceof GuardError ||
    [403, 408, 429].includes(status) ||
    status >= 500 ||
    (error.code === 'network' && !isMisspelt) ||
    error.code === 'timeout';
  const wanted = typeof retryOn === 'function' ? retryOn(error) : retryOn?.includes(status) || undefined;
  return {
    of: (wanted ?? mayPass) ? (status === 429 ? 'busy' : 'host') : response && !mayPass ? 'page' : 'ours',
    retryAfter: response ? retryAfter(response) : null,
    wasNotHeeded: isOfRobots || status === 429 || traits?.wasNeverSent === true,
  };
}
