import type { CrawlResult } from '../recipe/types.js';
import { type Change, Ledger } from './ledger.js';
import {
  type Lease,
  type Notes,
  type Outcome,
  type Owner,
  type Settings,
  type Store,
  summaryOf,
  type Task,
} from './store.js';

/** What makes a local crawl last. `append` returns only when a killed process can no longer lose the change. */
export interface Log {
  append(change: Change, results: readonly CrawlResult[]): void;
  close(): Promise<void>;
}

/** The keys of one rank on one host, first in and first out. */
class Line {
  private front: string[] = [];
  private back: string[] = [];

  push(key: string): void {
    this.back.push(key);
  }

  shift(): string | undefined {
    if (this.front.length === 0) [this.front, this.back] = [this.back.reverse(), this.front];
    return this.front.pop();
  }
}

/** A crawl in one process: in memory alone, or with a log. */
export class LocalStore implements Store {
  readonly hasSpelledKeys = false;
  readonly maxPages: number;
  private owner!: Owner;
  /** For each host, a line for each rank. */
  private readonly lines = new Map<string, Line[]>();
  private readonly leased = new Set<string>();
  /** The hosts that were refused a task because of `maxPages`. */
  private readonly turnedAway = new Set<string>();
  private readonly timers = new Set<NodeJS.Timeout>();
  /** When each host, and under the empty name the whole crawl, has its next turn. */
  private readonly turns = new Map<string, number>();

  constructor(
    private readonly settings: Settings,
    private readonly ledger = new Ledger(),
    private readonly log?: Log,
  ) {
    this.maxPages = settings.maxPages ?? Number.POSITIVE_INFINITY;
  }

  get isLasting(): boolean {
    return this.log !== undefined;
  }

  get progress() {
    return this.ledger.progress;
  }

  async start(owner: Owner, tasks: readonly Task[]): Promise<void> {
    this.owner = owner;
    if (this.settings.retryFailed && this.progress.failed > 0) this.record({ retry: true });
    const add = this.unseen(tasks);
    if (add.length > 0) this.record({ add });
    for (const standing of this.ledger.pages.values())
      if (typeof standing === 'object') this.enqueue(standing);
  }

  async take(host: string): Promise<Lease | null> {
    if (this.progress.done + this.leased.size >= this.maxPages) {
      this.turnedAway.add(host);
      return null;
    }
    for (const line of this.lines.get(host) ?? []) {
      for (let key = line?.shift(); key !== undefined; key = line.shift()) {
        const task = this.ledger.standing(key);
        if (typeof task === 'object') return this.lease(task);
      }
    }
    return null;
  }

  async standing(key: string) {
    return this.ledger.standing(key);
  }

  async lower(given: Parameters<Store['lower']>[0]): Promise<(number | null)[]> {
    const before = given.map(([key]) => this.ledger.depths.get(key) ?? null);
    const depths = given.filter(([, depth], index) => depth < (before[index] ?? Number.POSITIVE_INFINITY));
    if (depths.length > 0) this.record({ depths });
    return before;
  }

  async takeTurn(host: string, spacing: number): Promise<[number, number]> {
    const now = performance.now();
    const [hostWait = 0, crawlWait = 0] = [host, ''].map((name) =>
      Math.max((this.turns.get(name) ?? 0) - now, 0),
    );
    if (hostWait + crawlWait === 0)
      this.turns.set(host, now + spacing).set('', now + (this.settings.spacing ?? 0));
    return [hostWait, crawlWait];
  }

  async pause(host: string, time: number): Promise<void> {
    this.turns.set(host, Math.max(this.turns.get(host) ?? 0, performance.now() + time));
  }

  async notes(): Promise<Notes> {
    return [...this.ledger.notes];
  }

  async countDeeper(depth: number): Promise<number> {
    return [...this.ledger.depths.values()].filter((other) => other > depth).length;
  }

  /** A ledger cannot lose a part of itself, and its log was checked as it was read. */
  async verify(): Promise<void> {}

  async close(): Promise<void> {
    for (const timer of this.timers) clearTimeout(timer);
    await this.log?.close();
  }

  private lease(task: Task): Lease {
    const release = () => {
      this.leased.delete(task.key);
      for (const host of this.turnedAway) this.owner.onWork(host);
      this.turnedAway.clear();
    };
    this.leased.add(task.key);
    return {
      task,
      putBack: async (changed, delay) => {
        if (typeof this.ledger.standing(task.key) === 'object') this.ledger.pages.set(task.key, changed);
        const timer = setTimeout(() => this.timers.delete(timer) && this.enqueue(changed), delay);
        this.timers.add(timer);
        release();
      },
      settle: async (outcome, notes) => {
        const isNew = this.settle(task, outcome, notes);
        release();
        return isNew;
      },
    };
  }

  private settle({ key }: Task, outcome: Outcome, notes: Notes): boolean {
    if (typeof this.ledger.standing(key) !== 'object') {
      if (notes.length > 0) this.record({ notes });
      return false;
    }
    const isNew = this.ledger.standing(outcome.key) !== 'done';
    const { hasErrors, hasRecords } = summaryOf(outcome);
    const hasRows = isNew && hasRecords;
    // A try that gives no row must not replace those of an earlier one, so the page stays failed.
    const hasFailed = (isNew && hasErrors) || (!hasRows && this.ledger.hasFailedPartly(key));
    const extent = hasRows ? 'partly' : 'wholly';
    const links = this.unseen(outcome.links).filter((link) => link.key !== outcome.key);
    const change: Change = {
      done: key,
      at: outcome.key === key ? undefined : outcome.key,
      failed: hasFailed ? extent : undefined,
      from: links[0]?.from,
      add: links.length > 0 ? links.map(({ from, ...link }) => link) : undefined,
      notes: notes.length > 0 ? notes : undefined,
    };
    this.record(change, isNew ? outcome.results : []);
    for (const link of links) this.enqueue(link);
    return isNew;
  }

  private unseen(tasks: readonly Task[]): Task[] {
    return tasks.filter(({ key }) => !this.ledger.pages.has(key));
  }

  private record(change: Change, results: readonly CrawlResult[] = []): void {
    this.log?.append(change, results);
    this.ledger.apply(change);
  }

  private enqueue(task: Task): void {
    const { host, rank } = this.owner.placeOf(task);
    const lines = this.lines.get(host) ?? [];
    this.lines.set(host, lines);
    lines[rank] ??= new Line();
    lines[rank].push(task.key);
    this.owner.onWork(host);
  }
}
