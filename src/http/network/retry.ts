import { HttpError } from '../errors.js';
import type { Outgoing, Plan } from '../request/plan.js';
import type { Deadline } from './deadline.js';
import { wasNeverSent } from './failures.js';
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

  afterResponse(head: Head): Promise<boolean> | false {
    return (
      RETRIED_STATUSES.has(head.status) &&
      this.mayRepeat &&
      this.wait(retryAfter(head) ?? backoff(this.count))
    );
  }

  afterError(error: unknown): Promise<boolean> | false {
    const isNetwork = error instanceof HttpError && error.code === 'network';
    return isNetwork && (this.mayRepeat || wasNeverSent(error)) && this.wait(backoff(this.count));
  }

  private get mayRepeat(): boolean {
    return this.plan.retriesAnyMethod || isSafeToRepeat(this.request);
  }

  /**
   * A wait that would not fit in the timeout is not begun: the failure at hand says more than a timeout
   * would.
   */
  private async wait(time: number): Promise<boolean> {
    if (this.count++ >= this.plan.retries || time >= this.deadline.remaining) return false;
    await this.deadline.sleep(time);
    return true;
  }
}

export function isSafeToRepeat({ method }: Outgoing): boolean {
  return method !== 'POST' && method !== 'PATCH';
}

/** How long to wait before another try after this error, or `null` if another try would be no use. */
export function delayAfter(error: unknown, earlierRetries: number): number | null {
  if (!(error instanceof HttpError)) return null;
  const response = error.page?.response;
  if (response) {
    return RETRIED_STATUSES.has(response.status) ? (retryAfter(response) ?? backoff(earlierRetries)) : null;
  }
  return error.code === 'network' ? backoff(earlierRetries) : null;
}

function backoff(earlierRetries: number): number {
  return Math.min(FIRST_BACKOFF * 2 ** earlierRetries, LONGEST_BACKOFF) * (0.5 + Math.random() / 2);
}

/** The milliseconds that `Retry-After` asks for, as seconds or as a date. */
function retryAfter(head: Head): number | null {
  const value = headerOf(head, 'retry-after')?.trim() ?? '';
  const time = /^\d+(?:\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(time) ? null : Math.max(time, 0);
}
