import { GuardError } from '../../http/errors.js';
import type { Task } from '../store/store.js';
import type { Failure } from '../visit/visitor.js';
import { faultOf } from './faults.js';
import type { Host } from './host.js';

/** So many failures in a row raise the question whether the host is down. */
export const SUSPICIOUS = 5;
const FIRST_PAUSE = 250;
export const LONGEST_PAUSE = 30_000;
export const PATIENCE = 10 * 60 * 1000;
/** For a host that has never worked. That is more often a mistake in the recipe than an outage. */
const PATIENCE_WITH_STRANGERS = 15_000;

export interface OutageSettings {
  readonly giveUpAfter: number | undefined;
  /** Asks for `witness` again, and throws if that fails. */
  probe(witness: Task, failing: Task): Promise<void>;
  pause(host: Host, time: number): Promise<void>;
  onGiveUp(host: Host, error: Error): void;
}

/** Finds out whether a host is up. One that is not is paused, and in the end given up. */
export class Outages {
  constructor(private readonly settings: OutageSettings) {}

  /** Pages that fail together share one probe. */
  isUp(host: Host, failing: Task, failure: Failure, hasWorked: boolean): Promise<boolean> {
    host.probe ??= this.probe(host, failing, failure, hasWorked).finally(() => {
      host.probe = null;
    });
    return host.probe;
  }

  /** Without a witness, it may be only the pages so far that are broken. So each of the others gets one try. */
  giveUp(host: Host, error: Error, triesEach: boolean): void {
    host.outage = null;
    host.verdict = { error, triesEach };
    this.settings.onGiveUp(host, error);
  }

  private async probe(host: Host, failing: Task, failure: Failure, hasWorked: boolean): Promise<boolean> {
    const witness = witnessFor(host, failing, failure);
    const startedAt = Date.now();
    if (witness && (await this.answers(witness, failing, failure))) {
      host.outage = null;
      host.workedAt = startedAt;
      host.probedAt = performance.now();
      return true;
    }
    const now = performance.now();
    host.outage ??= { since: now, probes: 0 };
    const patience = this.settings.giveUpAfter ?? (hasWorked ? PATIENCE : PATIENCE_WITH_STRANGERS);
    const left = host.outage.since + patience - now;
    if (left <= 0) this.giveUp(host, failure.error, !witness);
    else if (host.outage.probes === 0 || now >= host.readyAt || witness) {
      const pause = FIRST_PAUSE * 1.5 ** host.outage.probes++;
      await this.settings.pause(host, Math.min(pause, LONGEST_PAUSE, left));
    }
    return false;
  }

  private answers(witness: Task, failing: Task, { plan }: Failure): Promise<boolean> {
    return this.settings.probe(witness, failing).then(
      () => true,
      (thrown) => !['host', 'busy'].includes(faultOf(thrown, plan, true).of),
    );
  }
}

export function hasEverWorked(host: Host, task: Task): boolean {
  return host.workedAt > 0 || linkingPage(host, task) !== undefined;
}

/** A page that should work if the host does. */
function witnessFor(host: Host, failing: Task, { error, plan }: Failure): Task | undefined {
  const known =
    host.witnesses.get(failing.kind) ?? [...host.witnesses.values()].at(-1) ?? linkingPage(host, failing);
  if (known) return known;
  // With nothing else to go by, the home page can tell many broken start pages from a dead host.
  const isFirstRun = host.streak >= SUSPICIOUS && !host.outage && !failing.failedAt;
  if (isFirstRun && !(error instanceof GuardError)) return { key: `${plan.request.url.origin}/`, kind: '' };
  return undefined;
}

/** The page that linked to a task worked once, if in another run or for another worker. */
function linkingPage(host: Host, { from }: Task): Task | undefined {
  return from !== undefined && new URL(from).host === host.name ? { key: from, kind: '' } : undefined;
}
