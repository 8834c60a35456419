import { type CrawlProgress, type Notes, type Standing, type Task, untried } from './store.js';

/** A change to a crawl. A journal is a list of these, which docs/formats.md describes. */
export interface Change {
  /** The key of a task that is finished, and that of the page which it read if that is another. */
  readonly done?: string;
  readonly at?: string;
  /** Whether it gave an error, and whether it gave a record too. */
  readonly failed?: 'wholly' | 'partly';
  /** New tasks, and the `from` of those that have none. */
  readonly add?: readonly Task[];
  readonly from?: string;
  readonly notes?: Notes;
  readonly depths?: readonly (readonly [key: string, depth: number])[];
  /** The failed pages are queued again. */
  readonly retry?: true;
}

interface Failure {
  readonly task: Task;
  readonly at: string;
  readonly isPartial: boolean;
  /** The number of the change that has its results. */
  readonly change: number;
}

/** The state of a crawl in one process, as the sum of its changes. Of a finished page it keeps just the key. */
export class Ledger {
  readonly pages = new Map<string, Standing>();
  readonly notes = new Map<string, string>();
  readonly depths = new Map<string, number>();
  /** The numbers of the changes whose results no longer count. */
  readonly replaced = new Set<number>();
  private readonly failures = new Map<string, Failure>();
  private counts = { done: 0, queued: 0, failed: 0 };
  private changes = 0;

  get progress(): CrawlProgress {
    return { ...this.counts };
  }

  standing(key: string): Standing {
    return this.pages.get(key) ?? 'unseen';
  }

  /** Whether an earlier try of a page has stored records beside its errors. */
  hasFailedPartly(key: string): boolean {
    return this.failures.get(key)?.isPartial ?? false;
  }

  apply(change: Change): void {
    const { done, add = [], from, notes = [], depths = [], retry } = change;
    if (done !== undefined) this.finish(done, change);
    for (const task of add) this.pages.set(task.key, from === undefined ? task : { from, ...task });
    this.counts.queued += add.length;
    for (const [name, text] of notes) this.notes.set(name, text);
    for (const [key, depth] of depths) this.depths.set(key, depth);
    if (retry) this.retry();
    this.changes++;
  }

  private finish(key: string, { at = key, failed }: Change): void {
    const task = this.standing(key) as Task;
    this.mark(key, 'passed');
    this.mark(at, 'done');
    if (failed) this.counts.failed++;
    const earlier = this.failures.get(key);
    // Rows that were read stay, if the next try of their page gives none at all.
    if (earlier?.isPartial && failed === 'wholly') {
      this.replaced.add(this.changes);
      this.mark(earlier.at, 'done');
      return;
    }
    if (earlier) this.replaced.add(earlier.change);
    if (failed)
      this.failures.set(key, {
        task: untried(task),
        at,
        isPartial: failed === 'partly',
        change: this.changes,
      });
    else this.failures.delete(key);
  }

  private mark(key: string, standing: 'done' | 'passed'): void {
    const before = this.standing(key);
    if (typeof before === 'object') {
      this.counts.done++;
      this.counts.queued--;
      const earlier = standing === 'done' && this.failures.get(key);
      // A failed page that was put back has been read by way of another's redirect.
      if (earlier) this.replaced.add(earlier.change);
      if (earlier) this.failures.delete(key);
    }
    if (before !== 'done') this.pages.set(key, standing);
  }

  private retry(): void {
    for (const [key, { task, at }] of this.failures) {
      if (typeof this.standing(key) === 'object') continue;
      if (this.standing(at) === 'done') this.pages.set(at, 'passed');
      this.pages.set(key, task);
      this.counts = {
        done: this.counts.done - 1,
        queued: this.counts.queued + 1,
        failed: this.counts.failed - 1,
      };
    }
  }
}
