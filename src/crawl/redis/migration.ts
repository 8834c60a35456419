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
  const standings = (keys: readonly string[]) =>
    keys.length === 0 ? [] : connection.within(redis.hmget(state.key('pages'), ...keys.map(idOf)));
  try {
    const hosts = new Map<string, number>();
    for (const type of ['active', 'waiting', 'delayed', 'failed'] as const) {
      for (let from = 0; ; from += JOBS_AT_A_TIME) {
        const jobs = await connection.within(old.getJobs([type], from, from + JOBS_AT_A_TIME - 1, true));
        const tasks = jobs.flatMap((job) => (job?.data?.key ? job.data : []));
        const states = await standings(tasks.map(({ key }) => key));
        // One that is only reserved is counted here too, and is confirmed when its link is found again.
        const open = tasks.filter((_, index) => states[index] === 'q' || states[index] === 'r');
        for (const task of open) {
          const { host, rank } = owner.placeOf(task);
          hosts.set(host, (hosts.get(host) ?? 0) + 1);
          await queues.add(host, [[task, rank]]);
        }
        if (jobs.length < JOBS_AT_A_TIME) break;
      }
    }

    const failures: Record<string, string> = {};
    for await (const [index, { url, kind, error }] of state.entries()) {
      if (!error) continue;
      // A result has the URL of its page, but not the hash that is the key of a start request with a body.
      const [standing] = await standings([url]);
      const task = standing
        ? { key: url, kind }
        : starts.find((start) => owner.urlOf(start) === url && !failures[idOf(start.key)]);
      if (task)
        failures[idOf(task.key)] = `${index} ${index} wholly ${idOf(task.key)} ${JSON.stringify(task)}`;
    }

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
      [fields, failures, Object.fromEntries(hosts)].map((part) => JSON.stringify(part)),
    );
    await old.obliterate({ force: true });
  } finally {
    await old.close();
  }
}
