import { GuardError, HttpError } from '../errors.js';
import type { Outgoing, Plan } from '../request/plan.js';
import type { Deadline } from './deadline.js';
import { traitsOf } from './failures.js';
import { type Head, headerOf } from './head.js';

const RETRIED_STATUSES = new Set([408, 429, 502, 503, 504]);
const FIRST_BACKOFF = 250;
const LONGEST_BACKOFF = 10_000;

/** Decides, for one request, whether to try again, and waits until it is time to. */
export class Retries {
  private count = 0;

  constructor(
    private readonly request: Outgoing,
    private readonly plan: Plan,
    private readonly deadline: Deadline,
  ) {}

  /** Throws the error, unless another try is due. */
  async waitOrThrow(error: unknown): Promise<void> {
    const { plan, request, deadline } = this;
    const mayRepeat = plan.retriesAnyMethod || isSafeToRepeat(request) || traitsOf(error)?.wasNeverSent;
    if (deadline.signal.aborted || this.count >= plan.retries || !mayRepeat) throw error;
    const delay = delayAfter(error, this.count++, plan);
    // A wait that would not fit in the timeout is not begun: the failure at hand says more than a timeout.
    if (delay === null || delay >= deadline.remaining) throw error;
    const url = plan.secrets.show(request.url);
    plan.trace?.({ type: 'retry', url, attempt: this.count + 1, reason: (error as Error).message });
    if (delay > 0) plan.trace?.({ type: 'wait', url, delay, reason: 'retry' });
    await deadline.sleep(delay);
  }
}

export function isSafeToRepeat({ method }: Outgoing): boolean {
  return method !== 'POST' && method !== 'PATCH';
}

/** How long to wait before another try after this error, or `null` if another try would be no use. */
function delayAfter(error: unknown, earlierRetries: number, { retryOn }: Plan): number | null {
  if (!(error instanceof HttpError || error instanceof GuardError)) return null;
  const response = error.page?.response;
  const verdict =
    typeof retryOn === 'function'
      ? retryOn(error)
      : response && retryOn?.includes(response.status)
        ? true
        : undefined;
  const isPassing = response
    ? RETRIED_STATUSES.has(response.status)
    : error.code === 'network' && !traitsOf(error)?.isFinal;
  if (!(verdict ?? isPassing)) return null;
  return (response && retryAfter(response)) ?? backoff(earlierRetries);
}

export function backoff(earlierRetries: number): number {
  return Math.round(
    Math.min(FIRST_BACKOFF * 2 ** earlierRetries, LONGEST_BACKOFF) * (0.5 + Math.random() / 2),
  );
}

/** The milliseconds that `Retry-After` asks for, as seconds or as a date. */
export function retryAfter(head: Head): number | null {
  const value = headerOf(head, 'retry-after')?.trim() ?? '';
  const time = /^\d+(?:\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(time) ? null : Math.max(time, 0);
}
