import { checkOptions } from '../support/options.js';
import type { CheckedRecipe, CrawlResult, Recipe } from './recipe.js';
import { CRAWL_RULES, type CrawlOptions, type Job, run } from './run.js';
import type { Ledger, Outcome, Task } from './visitor.js';

/**
 * Crawls by a recipe, and yields a record for each page with an `extract` and an error for each that fails.
 * A slow consumer slows the fetching, and leaving the loop stops it.
 */
export function crawl<const R extends Recipe>(
  recipe: CheckedRecipe<R>,
  options: CrawlOptions = {},
): AsyncGenerator<CrawlResult<R>, void> {
  checkOptions('crawl', options, CRAWL_RULES);
  return run(recipe, options, (job) => new LocalQueue(job, options).drain()) as AsyncGenerator<
    CrawlResult<R>,
    void
  >;
}

/** The in-process queue, first in and first out. All that it keeps of a finished page is the key. */
class LocalQueue implements Ledger {
  private readonly seen = new Set<string>();
  private current: Task[] = [];
  private later: Task[] = [];
  private added = 0;
  private active = 0;
  private done = 0;
  private failed = 0;

  constructor(
    private readonly job: Job,
    private readonly options: CrawlOptions,
  ) {}

  drain(): Promise<void> {
    this.add(this.job.visitor.startTasks);
    return new Promise((resolve, reject) => {
      const fill = () => {
        while (this.active < this.job.concurrency && !this.job.stopped.aborted) {
          const task = this.take();
          if (!task) break;
          this.active++;
          this.handle(task).then(fill, reject);
        }
        if (this.active === 0) resolve();
      };
      fill();
    });
  }

  has(key: string): boolean {
    return this.seen.has(key);
  }

  settle(task: Task, { key, links, result }: Outcome): boolean {
    const isOwn = key === task.key || !this.seen.has(key);
    this.seen.add(key);
    this.add(links);
    this.done++;
    if (isOwn && result?.error) this.failed++;
    this.options.onProgress?.({ done: this.done, queued: this.added - this.done, failed: this.failed });
    return isOwn;
  }

  private async handle(task: Task): Promise<void> {
    const result = await this.job.visitor.visit(task, this, this.job.stopped);
    if (result) await this.job.deliver(result);
    this.active--;
  }

  private add(tasks: readonly Task[]): void {
    for (const task of tasks) {
      if (this.seen.has(task.key) || this.added >= (this.options.maxPages ?? Number.POSITIVE_INFINITY))
        continue;
      this.seen.add(task.key);
      this.later.push(task);
      this.added++;
    }
  }

  private take(): Task | undefined {
    if (this.current.length === 0) [this.current, this.later] = [this.later.reverse(), this.current];
    return this.current.pop();
  }
}
