import type { Task } from '../store/store.js';
import { Pace } from './pace.js';

/** What one worker knows of a host. Times are those of `performance.now()`, unless a comment says otherwise. */
export class Host {
  /** Whether the store may have a task for it, and how often the store has said so. */
  hasWork = false;
  announcements = 0;
  /** Its visits, and those among them that have not had their first turn yet. */
  active = 0;
  approaching = 0;
  readyAt = 0;
  timer: NodeJS.Timeout | undefined;
  crawlDelay = 0;
  readonly pace = new Pace();

  /** The last page of each kind that worked. */
  readonly witnesses = new Map<string, Task>();
  /** When the last request that worked began, as a date, since tasks take such times to other workers. */
  workedAt = 0;
  /** The failures since a page last worked. */
  streak = 0;
  /** The probe that is under way, and when the last one that worked ended. */
  probe: Promise<boolean> | null = null;
  probedAt = Number.NEGATIVE_INFINITY;
  outage: { readonly since: number; probes: number } | null = null;
  /** Once it is given up: why, and whether its pages are still asked for once each. */
  verdict: { readonly error: Error; readonly triesEach: boolean } | null = null;

  constructor(
    readonly name: string,
    private readonly politeness: { readonly concurrency?: number; readonly delay?: number },
  ) {}

  get spacing(): number {
    return Math.max(this.crawlDelay, this.pace.spacing, this.politeness.delay ?? 0);
  }

  /** Whether another visit may start now, if the host's share of the crawl is so many visits. */
  admits(share: number): boolean {
    const limit = this.outage ? 1 : Math.min(share, this.politeness.concurrency ?? share);
    return this.active < limit && !this.probe && (this.approaching === 0 || this.spacing === 0);
  }
}
