import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, Queue } from 'bullmq';
import { ShamanError } from '../../errors.js';
import { delayAfter } from '../../http/network/retry.js';
import type { Crawler, CrawlOptions } from '../run.js';
import type { Ledger, Task } from '../visit/visitor.js';
import { type Connection, loadPeers } from './connection.js';
import { idOf, PREFIX, type State } from './state.js';

/** A dead worker's lock runs out, and then two checks in a row find its page stalled: 20 seconds at most. */
const LOCK_DURATION = 10_000;
const STALLED_INTERVAL = 4_000;
/** A page that takes down this many workers is reported as failed. */
const MAX_STALLS = 5;
const POLL_INTERVAL = 200;
/** BullMQ needs some bound. The client's `retries` is the one that counts, and the worker applies it. */
const MAX_ATTEMPTS = 1000;

/** Asks BullMQ for another attempt. */
class Retry extends Error {
  constructor(readonly delay: number) {
    super('To be retried');
  }
}

export async function openQueue(connection: Connection, name: string): Promise<Queue<Task>> {
  const { bullmq } = loadPeers();
  const queue = new bullmq.Queue<Task>(name, {
    connection: connection.redis,
    prefix: PREFIX,
    defaultJobOptions: { attempts: MAX_ATTEMPTS, backoff: { type: 'custom' }, removeOnComplete: true },
    streams: { events: { maxLen: 100 } },
  });
  // Whatever this reports of the connection, the next command reports too.
  return queue.on('error', () => {});
}

/** Works on a crawl's queue until that is empty, or the crawl is stopped. */
export async function work(
  crawler: Crawler,
  connection: Connection,
  queue: Queue<Task>,
  state: State,
  options: CrawlOptions,
): Promise<void> {
  const { bullmq } = loadPeers();
  const { stopped } = crawler;
  const add = (tasks: readonly Task[]) =>
    state.add(tasks, (fresh) =>
      queue.addBulk(fresh.map((data) => ({ name: 'page', data, opts: { jobId: idOf(data.key) } }))),
    );

  const ledgerFor = ({ attemptsMade, data }: Job<Task>): Ledger => ({
    async standing(key) {
      const standing = await state.stateOf(key);
      if (standing !== 'queued') return standing;
      const task = key === data.key ? data : (await connection.within(queue.getJob(idOf(key))))?.data;
      return task ? { queuedAs: task.kind } : 'unseen';
    },
    // The links go first: if the worker dies in between, the page is visited again and nothing is lost.
    async settle(task, outcome) {
      await add(outcome.links.filter((link) => link.key !== outcome.key));
      return state.finish(task, outcome);
    },
    throwToRetry(error, plan) {
      const { retries, timeout } = plan;
      const delay = delayAfter(error, attemptsMade, plan);
      if (delay !== null && delay < timeout && attemptsMade < retries) throw new Retry(Math.ceil(delay));
    },
  });

  const handle = async (queued: Job<Task>, token?: string) => {
    try {
      const result = await crawler.visitor.visit(queued.data, ledgerFor(queued), stopped);
      if (result) await crawler.deliver(result);
    } catch (error) {
      if (error instanceof Retry) throw error;
      // The page is not at fault, so it goes back to the queue, and this worker stops.
      crawler.stop(error);
      await queued.moveToWait(token);
      throw new bullmq.WaitingError();
    }
  };

  await add(crawler.visitor.startTasks);
  const worker = new bullmq.Worker<Task>(queue.name, handle, {
    connection: connection.redis,
    prefix: PREFIX,
    concurrency: crawler.concurrency,
    lockDuration: LOCK_DURATION,
    stalledInterval: STALLED_INTERVAL,
    maxStalledCount: MAX_STALLS,
    runRetryDelay: POLL_INTERVAL,
    settings: { backoffStrategy: (_attempts, _type, error) => (error instanceof Retry ? error.delay : 0) },
  }).on('error', () => {});

  let isReachable = true;
  try {
    for (let isOver = false; !isOver; ) {
      await sleep(POLL_INTERVAL, null, { signal: stopped }).catch(() => stopped.throwIfAborted());
      const counts = await connection.within(queue.getJobCounts('waiting', 'active', 'delayed', 'failed'));
      if (counts.failed) await reportAbandoned(await connection.within(queue.getFailed()), crawler, state);
      const progress = await state.progress();
      options.onProgress?.(progress);
      isOver = Object.values(counts).every((count) => count === 0);
      if (isOver && progress.queued > 0) throw state.lost();
    }
  } catch (error) {
    isReachable = !(error instanceof ShamanError && error.code === 'redis');
    crawler.stop(error);
  } finally {
    // Pausing waits until the pages at hand are back in the queue. If that fails, their locks run out.
    if (isReachable) await connection.within(worker.pause()).catch(() => {});
    await worker.close(true);
  }
}

/** Pages on which BullMQ itself gave up have no result yet. */
async function reportAbandoned(
  abandoned: readonly Job<Task>[],
  crawler: Crawler,
  state: State,
): Promise<void> {
  for (const queued of abandoned.filter((candidate) => candidate?.data)) {
    const { key, kind } = queued.data;
    const error = new ShamanError('abandoned', `${key} was given up: ${queued.failedReason}.`);
    if (await state.finish(queued.data, { key, result: { url: key, kind, error } })) {
      await crawler.deliver({ url: key, kind, error });
    }
    await queued.remove();
  }
}
