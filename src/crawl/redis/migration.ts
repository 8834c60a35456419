import type { Owner, Task } from '../store/store.js';
import { loadPeers } from './connection.js';
import type { Queues } from './queues.js';
import { FORMAT, idOf, PREFIX, type Snapshot, type State } from './state.js';

const JOBS_AT_A_TIME = 1000;

/**
 * Turns a crawl of format 1 into format 2: moves its one queue into one for each host, and lists its failed
 * pages. Nothing of the old format changes before the last step, so one that is cut short can be run again.
 */
export async function migrate(
  state: State,
  queues: Queues,
  { meta }: Snapshot,
  owner: Owner,
  starts: readonly Task[],
): Promise<void> {
  const { connection } = state;
  const { redis } = connection;
  const old = new (loadPeers().bullmq.Queue)<Task>(state.name, { connection: redis, prefix: PREFIX }).on(
    'error',
    () => {},
  );
  try {
    const hosts = new Map<string, number>();
    // These have no known host to be counted for, so they are forgotten until their links are found again.
    const jobless = new Set(await state.reserved());
    for (const type of ['active', 'waiting', 'delayed', 'failed'] as const) {
      for (let from = 0; ; from += JOBS_AT_A_TIME) {
        const jobs = await connection.within(old.getJobs([type], from, from + JOBS_AT_A_TIME - 1, true));
        const tasks = jobs.flatMap((job) => (job?.data?.key ? job.data : []));
        const states = await standingsOf(state, tasks);
        // One that is only reserved is counted here too, and is confirmed when its link is found again.
        const open = tasks.filter((_, index) => states[index] === 'q' || states[index] === 'r');
        for (const task of open) {
          const { host, rank } = owner.placeOf(task);
          hosts.set(host, (hosts.get(host) ?? 0) + 1);
          jobless.delete(idOf(task.key));
          await queues.add(host, [[task, rank]]);
        }
        if (jobs.length < JOBS_AT_A_TIME) break;
      }
    }

    const failures = await failuresOf(state, owner, starts);
    const { max, duration } = await connection.within(redis.hgetall(old.toKey('meta')));
    const fields = {
      format: FORMAT,
      spelledKeys: 1,
      ...(meta.maxPages && Number(meta.added) >= Number(meta.maxPages) && { droppedLinks: 1 }),
      landed: (await connection.within(redis.hlen(state.key('pages')))) - Number(meta.added ?? 0),
      results: await connection.within(redis.llen(state.key('results'))),
      failures: Object.keys(failures).length,
      hosts: hosts.size,
      spacing: Number(duration) / Number(max) || 0,
    };
    await state.run(
      'upgrade',
      [fields, failures, Object.fromEntries(hosts), [...jobless]].map((part) => JSON.stringify(part)),
    );
    await old.obliterate({ force: true });
  } finally {
    await old.close();
  }
}

async function standingsOf(state: State, tasks: readonly Task[]): Promise<(string | null)[]> {
  if (tasks.length === 0) return [];
  const { connection } = state;
  return connection.within(connection.redis.hmget(state.key('pages'), ...tasks.map(({ key }) => idOf(key))));
}

/**
 * The entries of the failures hash. A result of format 1 has its page's URL but not its key, and several start
 * requests may share a URL. Unless all of those have failed, none is listed: a POST that worked must not go again.
 */
async function failuresOf(
  state: State,
  owner: Owner,
  starts: readonly Task[],
): Promise<Record<string, string>> {
  const failedAt = new Map<string, { index: number; kind: string }[]>();
  for await (const [index, { url, kind, error }] of state.entries()) {
    if (error) append(failedAt, url, { index, kind });
  }
  const startsAt = new Map<string, Task[]>();
  for (const start of starts) append(startsAt, owner.urlOf(start), start);

  const failures: Record<string, string> = {};
  for (const [url, results] of failedAt) {
    const requests = startsAt.get(url) ?? [];
    const tasks = requests.some(({ key }) => key === url) ? requests : [...requests, { key: url, kind: '' }];
    const standings = await standingsOf(state, tasks);
    const finished = tasks.filter((_, at) => standings[at] === 'd' || standings[at] === 'p');
    if (finished.length !== results.length) continue;
    // All of them are retried together, so it does not matter which result each replaces.
    for (const [at, { index, kind }] of results.entries()) {
      const request = finished[at] as Task;
      const isApart = (request.key === url && standings[tasks.indexOf(request)] === 'p') || undefined;
      const task = { ...request, kind: request.kind || kind, isApart };
      const id = idOf(task.key);
      failures[id] = `${index} ${index} wholly ${id} ${JSON.stringify(task)}`;
    }
  }
  return failures;
}

function append<Item>(groups: Map<string, Item[]>, name: string, item: Item): void {
  const group = groups.get(name) ?? [];
  group.push(item);
  groups.set(name, group);
}
