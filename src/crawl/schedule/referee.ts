import { backoff } from '../../http/network/retry.js';
import { type Task, untried } from '../store/store.js';
import type { Failure, Report } from '../visit/visitor.js';
import { type Fault, faultOf } from './faults.js';
import type { Host } from './host.js';
import {
  hasEverWorked,
  LONGEST_PAUSE,
  type OutageSettings,
  Outages,
  PATIENCE,
  SUSPICIOUS,
} from './outages.js';

/** In a run of broken pages, the host is asked no more often than this whether it is still up. */
const PROBE_INTERVAL = 1000;
/** The first delay of a page that fails in such a run. A part of a site may be down for a while too. */
const DELAY_IN_A_RUN = 2000;

/** What the referee needs done. */
export interface Court extends OutageSettings {
  /** Whether a request of this task may be sent again though it is a POST. */
  isQuery(task: Task): boolean;
}

export interface Retry {
  readonly task: Task;
  readonly delay: number;
}

/**
 * Decides whether a failure is the page's or its host's. A page fails for good only on evidence that the host
 * was up meanwhile: another page that worked, or else a new request for one that had worked before.
 */
export class Referee {
  private readonly outages: Outages;

  constructor(private readonly court: Court) {
    this.outages = new Outages(court);
  }

  /** Takes note of a visit that began at `startedAt`, and says how to try it again, if at all. */
  async judge(
    host: Host,
    task: Task,
    { witness, failure }: Report,
    startedAt: number,
  ): Promise<Retry | null> {
    if (witness) {
      if (witness.key.startsWith('http')) host.witnesses.set(witness.kind, witness);
      this.worked(host, startedAt);
    }
    if (!failure) return null;
    const hasWorked = hasEverWorked(host, task);
    const fault = faultOf(failure.error, failure.plan, hasWorked);
    if (fault.of === 'page') this.worked(host, startedAt);
    if (fault.of === 'page' || fault.of === 'ours' || host.verdict) return null;

    const patience = this.court.giveUpAfter ?? PATIENCE;
    const isBusy = fault.of === 'busy';
    const asked = fault.retryAfter ?? 0;
    const wait = isBusy ? host.pace.refused(startedAt, fault.retryAfter) : asked;
    if (isBusy && asked > patience) {
      this.outages.giveUp(host, failure.error, false);
      return null;
    }
    if (wait > 0 && wait <= patience) await this.court.pause(host, wait);
    if (!this.mayRepeat(task, failure, fault)) return null;
    // A page that is refused again and again may be so whatever the pace.
    const refusals = (task.refusals ?? 0) + 1;
    if (isBusy && Math.max(refusals, host.pace.refusals) <= SUSPICIOUS) {
      return { task: { ...task, refusals }, delay: 0 };
    }
    return this.blame(host, task, failure, hasWorked);
  }

  private async blame(host: Host, task: Task, failure: Failure, hasWorked: boolean): Promise<Retry | null> {
    const attempts = (task.attempts ?? 0) + 1;
    const isLast = attempts > failure.plan.retries;
    const isInRun = ++host.streak >= SUSPICIOUS;
    const isVouchedFor = host.workedAt > (task.failedAt ?? Number.POSITIVE_INFINITY);
    const wasDown = host.outage !== null;
    const isProbeDue = isInRun && performance.now() - host.probedAt > PROBE_INTERVAL;
    if (wasDown || isProbeDue || (isLast && !isVouchedFor)) {
      const isUp = await this.outages.isUp(host, task, failure, hasWorked);
      if (host.verdict) return null;
      // `failedAt` keeps the next try away from the cache.
      if (!isUp || wasDown) return { task: { ...untried(task), failedAt: Date.now() }, delay: 0 };
    }
    if (isLast) return null;
    const delay = isInRun
      ? Math.min(DELAY_IN_A_RUN * 2 ** (attempts - 1), LONGEST_PAUSE)
      : backoff(attempts - 1);
    return { task: { ...task, attempts, failedAt: Date.now() }, delay };
  }

  private worked(host: Host, startedAt: number): void {
    host.pace.succeeded(startedAt);
    host.workedAt = Math.max(host.workedAt, Date.now() - (performance.now() - startedAt));
    // An answer to a request from before the outage says nothing about it.
    if (host.outage && startedAt < host.outage.since) return;
    host.streak = 0;
    host.outage = null;
    if (host.verdict?.triesEach) host.verdict = null;
  }

  private mayRepeat(task: Task, { change }: Failure, fault: Fault): boolean {
    return change === 'none' || (change === 'failed' && fault.wasNotHeeded) || this.court.isQuery(task);
  }
}
