import type { CrawlResult } from '../crawl/recipe/types.js';
import type { CrawlProgress } from '../crawl/store/store.js';
import type { CrawlWarning } from '../crawl/visit/findings.js';
import { messageFor } from './failures.js';
import type { FailureLog } from './output/failure-log.js';
import { counted, formatDuration, speedometer, status, warn } from './terminal.js';

/** Tells on standard error how a crawl goes: its progress, its failures and warnings, and at last the sum. */
export class CrawlReport {
  records = 0;
  /** The records of all runs, if they were written to a file. */
  written = 0;
  /** How far the crawl was when this run began. */
  before: CrawlProgress | undefined;
  private warnings = 0;
  private readonly startedAt = performance.now();
  private readonly speedAt = speedometer();

  constructor(private readonly log: FailureLog) {}

  get hasFailures(): boolean {
    return this.log.causes.size > 0;
  }

  readonly onProgress = (progress: CrawlProgress): void => {
    const { done, queued, failed } = progress;
    this.before ??= progress;
    status.show(
      done / (done + queued || 1),
      `${done} done, ${queued} queued, ${failed} failed, ${this.speedAt(done).toFixed(1)} pages/s`,
    );
  };

  readonly onWarning = ({ message }: CrawlWarning): void => {
    this.warnings++;
    warn(messageFor(`warning: ${message}`));
  };

  async count({ url, error, from }: CrawlResult): Promise<void> {
    if (!error) {
      this.records++;
      return;
    }
    await this.log.report(error, { url, from });
  }

  summarize({ file, isEarly }: { file?: string; isEarly?: boolean }): void {
    const causes = [...this.log.causes].sort(([, a], [, b]) => b - a);
    const failures = causes.reduce((sum, [, count]) => sum + count, 0);
    const byCause =
      failures === 0 ? '' : ` (${causes.map(([cause, count]) => `${cause}: ${count}`).join(', ')})`;
    const time = formatDuration(performance.now() - this.startedAt);
    warn(
      `${isEarly ? 'Stopped early, with ' : ''}${counted(this.records, 'record')}, ${counted(failures, 'failure')}${byCause} and ${counted(this.warnings, 'warning')} in ${time}.`,
    );
    if (this.written > this.records) warn(`${file} has the ${counted(this.written, 'record')} of all runs.`);
    if (this.before?.failed) {
      warn(
        `${counted(this.before.failed, 'page')} had failed before this run. --results lists them, and --retry-failed tries them again.`,
      );
    }
  }
}
