import { toJson } from '../store/json.js';
import {
  type CrawlProgress,
  type Notes,
  type Outcome,
  type Owner,
  type Store,
  summaryOf,
  type Task,
  untried,
} from '../store/store.js';
import { encodeResult } from '../store/wire.js';
import type { Queues } from './queues.js';
import { idOf, progressOf, type State } from './state.js';

/** A script takes its arguments from a stack, so a sitemap's links go in batches. */
const BATCH = 1000;

/** Writes tasks, depths and outcomes to Redis, in an order that loses nothing if the worker dies halfway. */
export class Writer {
  constructor(
    private readonly state: State,
    private readonly queues: Queues,
    private readonly owner: Owner,
  ) {}

  /** Queues the tasks that are new. */
  async add(tasks: readonly Task[]): Promise<void> {
    for (const batch of batches(tasks)) {
      const placed = new Map(batch.map((task) => [idOf(task.key), { task, ...this.owner.placeOf(task) }]));
      const idsAndHosts = [...placed].flatMap(([id, { host }]) => [id, host]);
      const needed = await this.state.run<string[]>('reserve', idsAndHosts);
      if (needed.length === 0) continue;
      const byHost = new Map<string, [Task, number][]>();
      for (const { task, host, rank } of needed.flatMap((id) => placed.get(id) ?? [])) {
        const jobs = byHost.get(host) ?? [];
        jobs.push([task, rank]);
        byHost.set(host, jobs);
      }
      for (const [host, jobs] of byHost) await this.queues.add(host, jobs);
      await this.state.run('confirm', needed);
      for (const host of byHost.keys()) this.owner.onWork(host);
    }
  }

  async lower(depths: Parameters<Store['lower']>[0]): Promise<(number | null)[]> {
    const before: number[] = [];
    for (const batch of batches(depths)) {
      const idsAndDepths = batch.flatMap(([key, depth]) => [idOf(key), depth]);
      before.push(...(await this.state.run<number[]>('lower', idsAndDepths)));
    }
    return before.map((depth) => (depth < 0 ? null : depth));
  }

  /** The links go first. If the worker dies in between, the page is visited again and nothing is lost. */
  async finish(
    task: Task,
    outcome: Outcome,
    notes: Notes,
  ): Promise<{ isNew: boolean; progress: CrawlProgress }> {
    const { key, links, results } = outcome;
    await this.add(links.filter((link) => link.key !== key));
    const { hasErrors, hasRecords } = summaryOf(outcome);
    const extent = hasRecords ? 'partly' : 'wholly';
    const failure = hasErrors ? `${extent} ${idOf(key)} ${toJson(untried(task))}` : '';
    const landing = key === task.key ? task : { key, kind: '' };
    const wellFormed = notes.map((note) => note.map((text) => text.toWellFormed()));
    const [isNew, added, done, failed] = await this.state.run<unknown[]>('finish', [
      ...[task, landing].flatMap((page) => [idOf(page.key), this.owner.placeOf(page).host]),
      failure,
      JSON.stringify(wellFormed),
      ...results.map(encodeResult),
    ]);
    return { isNew: isNew === 1, progress: progressOf(added, done, failed) };
  }
}

function batches<Item>(items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / BATCH) }, (_, index) =>
    items.slice(index * BATCH, (index + 1) * BATCH),
  );
}
