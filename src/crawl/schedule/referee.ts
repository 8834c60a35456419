import { GuardError } from '../../http/errors.js';
import { backoff } from '../../http/network/retry.js';
import { type Task, untried } from '../store/store.js';
import type { Failure, Report } from '../visit/visitor.js';
import { type Fault, faultOf } from './faults.js';
import type { Host } from './host.js';

/** So many failures in a row raise the question whether the host is down. */
const SUSPICIOUS = 5;
/** In a run of broken pages, the host is asked no more often than this whether it is still up. */
const PROBE_INTERVAL = 1000;
/** The first delay of a page that fails in such a run. A part of a site may be down for a while too. */
const DELAY_IN_A_RUN = 2000;
const FIRST_PAUSE = 250;
const LONGEST_PAUSE = 30_000;
const PATIENCE = 10 * 60 * 1000;
/** For a host that has never worked. That is more often a mistake in the recipe than an outage. */
const PATIENCE_WITH_STRANGERS = 15_000;

/** What the referee needs done. */
export interface Court {
  readonly giveUpAfter: number | undefined;
  /** Asks for `witness` again, and throws if that fails. */
  probe(witness: Task, failing: Task): Promise<void>;
  pause(host: Host, time: number): Promise<void>;
  /** Whether a request of this task may be sent again though it is a POST. */
  isQuery(task: Task): boolean;
  onGiveUp(host: Host, error: Error): void;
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
  constructor(private readonly court: Court) {}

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
    const hasWorked = host.workedAt > 0 || linkingPage(host, task) !== undefined;
    const fault = faultOf(failure.error, failure.plan, hasWorked);
    if (fault.of === 'page') this.worked(host, startedAt);
    if (fault.of === 'page' || fault.of === 'ours' || host.verdict) return null;

    const patience = this.court.giveUpAfter ?? PATIENCE;
    const wait =
      fault.of === 'busy' ? host.pace.refused(startedAt, fault.retryAfter) : (fault.retryAfter ?? 0);
    if (fault.of === 'busy' && (fault.retryAfter ?? 0) > patience)
      return this.giveUp(host, failure.error, false);
    if (wait > 0 && wait <= patience) await this.court.pause(host, wait);
    if (!this.mayRepeat(task, failure, fault)) return null;
    // A page that is refused again and again may be so whatever the pace.
    const refusals = (task.refusals ?? 0) + 1;
    if (fault.of === 'busy' && Math.max(refusals, host.pace.refusals) <= SUSPICIOUS) {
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
    if (
      wasDown ||
      (isLast && !isVouchedFor) ||
      (isInRun && performance.now() - host.probedAt > PROBE_INTERVAL)
    ) {
      host.probe ??= this.probe(host, task, failure, hasWorked).finally(() => {
        host.probe = null;
      });
      const isUp = await host.probe;
      if (host.verdict) return null;
      // `failedAt` keeps the next try away from the cache.
      if (!isUp || wasDown) return { task: { ...untried(task), failedAt: Date.now() }, delay: 0 };
    }
    const delay = isInRun
      ? Math.min(DELAY_IN_A_RUN * 2 ** (attempts - 1), LONGEST_PAUSE)
      : backoff(attempts - 1);
    return isLast ? null : { task: { ...task, attempts, failedAt: Date.now() }, delay };
  }

  /** Finds out whether the host is up. If it is not, it is paused, or in the end given up. */
  private async probe(
    host: Host,
    task: Task,
    { error, plan }: Failure,
    hasWorked: boolean,
  ): Promise<boolean> {
    // With nothing else to go by, the home page can tell many broken start pages from a dead host.
    const home =
      host.streak >= SUSPICIOUS && !host.outage && !task.failedAt && !(error instanceof GuardError);
    const witness =
      host.witnesses.get(task.kind) ??
      [...host.witnesses.values()].at(-1) ??
      linkingPage(host, task) ??
      (home ? { key: `${plan.request.url.origin}/`, kind: '' } : undefined);
    const startedAt = Date.now();
    const isUp = await (witness && this.court.probe(witness, task))?.then(
      () => true,
      (thrown) => !['host', 'busy'].includes(faultOf(thrown, plan, true).of),
    );
    if (isUp) {
      Object.assign(host, { outage: null, workedAt: startedAt, probedAt: performance.now() });
      return true;
    }
    const now = performance.now();
    host.outage ??= { since: now, probes: 0 };
    const left =
      host.outage.since + (this.court.giveUpAfter ?? (hasWorked ? PATIENCE : PATIENCE_WITH_STRANGERS)) - now;
    if (left <= 0) this.giveUp(host, error, !witness);
    else if (host.outage.probes === 0 || now >= host.readyAt || witness) {
      await this.court.pause(host, Math.min(FIRST_PAUSE * 1.5 ** host.outage.probes++, LONGEST_PAUSE, left));
    }
    return false;
  }

  private worked(host: Host, startedAt: number): void {
    host.pace.succeeded(startedAt);
    host.workedAt = Math.max(host.workedAt, Date.now() - (performance.now() - startedAt));
    // An answer to a request from before the outage says nothing about it.
    if (host.outage && startedAt < host.outage.since) return;
    Object.assign(host, { streak: 0, outage: null, verdict: host.verdict?.triesEach ? null : host.verdict });
  }

  private mayRepeat(task: Task, { change }: Failure, fault: Fault): boolean {
    return change === 'none' || (change === 'failed' && fault.wasNotHeeded) || this.court.isQuery(task);
  }

  /** Without a witness, it may be only the pages so far that are broken. So each of the others gets one try. */
  private giveUp(host: Host, error: Error, triesEach: boolean): null {
    Object.assign(host, { outage: null, verdict: { error, triesEach } });
    this.court.onGiveUp(host, error);
    return null;
  }
}

/** The page that linked to a task worked once, if in another run or for another worker. */
function linkingPage(host: Host, { from }: Task): Task | undefined {
  return from !== undefined && new URL(from).host === host.name ? { key: from, kind: '' } : undefined;
}
