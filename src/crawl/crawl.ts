import { checkOptions } from '../support/options.js';
import type { CheckedRecipe, CrawlResult, Recipe } from './recipe/types.js';
import { CRAWL_RULES, type Crawler, type CrawlOptions, run } from './run.js';
import type { Ledger, Outcome, Standing, Task } from './visit/visitor.js';

/**
 * Crawls by a recipe, and yields a record for each page with an `extract` and an error for each that fails.
 * A slow consumer slows the fetching, and leaving the loop stops it.
 */
export function crawl<const R extends Recipe>(
  recipe: CheckedRecipe<R>,
  options: CrawlOptions = {},
): AsyncGenerator<CrawlResult<R>, void> {
  checkOptions('crawl', options, CRAWL_RULES);
  return run(recipe, options, 'drop', (crawler) =>
    new LocalQueue(crawler, options).drain(),
  ) as AsyncGenerator<CrawlResult<R>, void>;
}

/**
 * The in-process queue, first in and first out. All that it keeps of a finished page is the key and how it
 * ended.
 */
class LocalQueue implements Ledger {
  private readonly pages = new Map<string, Standing>();
  private current: Task[] = [];
  private later: Task[] = [];
  private added = 0;
  private active = 0;
  private done = 0;
  private failed = 0;

  constructor(
    private readonly crawler: Crawler,
    private readonly options: CrawlOptions,
  ) {}

  async drain(): Promise<void> {
    this.add(this.crawler.visitor.startTasks);
    this.report();
    return new Promise((resolve, reject) => {
      const fill = () => {
        while (this.active < this.crawler.concurrency && !this.crawler.stopped.aborted) {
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

  standing(key: string): Standing {
    return this.pages.get(key) ?? 'unseen';
  }

  settle(task: Task, { key, links, result }: Outcome): boolean {
    const isNew = this.standing(key) !== 'done';
    this.finish(task.key, 'passed');
    this.finish(key, 'done');
    this.add(links);
    if (isNew && result?.error) this.failed++;
    this.report();
    return isNew;
  }

  private finish(key: string, standing: Standing): void {
    if (typeof this.standing(key) === 'object') this.done++;
    if (this.standing(key) !== 'done') this.pages.set(key, standing);
  }

  private report(): void {
    this.options.onProgress?.({ done: this.done, queued: this.added - this.done, failed: this.failed });
  }

  private async handle(task: Task): Promise<void> {
    const result = await this.crawler.visitor.visit(task, this, this.crawler.stopped);
    if (result) await this.crawler.deliver(result);
    this.active--;
  }

  private add(tasks: readonly Task[]): void {
    for (const task of tasks) {
      if (this.pages.has(task.key) || this.added >= (this.options.maxPages ?? Number.POSITIVE_INFINITY)) {
        continue;
      }
      this.pages.set(task.key, { queuedAs: task.kind });
      this.later.push(task);
      this.added++;
    }
  }

  private take(): Task | undefined {
    if (this.current.length === 0) [this.current, this.later] = [this.later.reverse(), this.current];
    return this.current.pop();
  }
}
