import { ShamanError } from '../../errors.js';
import { checkSameCrawl, mismatch, type Settings } from '../store/store.js';
import { FORMAT, type Snapshot, type State } from './state.js';

/** Starts a crawl on Redis, or checks that the one of that name is the same and is whole. */
export async function join(
  state: State,
  recipe: string,
  { maxPages, maxDepth }: Settings,
): Promise<Snapshot> {
  const { connection, title } = state;
  const policy = /^maxmemory_policy:(\S+)/m.exec(
    await connection.within(connection.redis.info('memory')),
  )?.[1];
  if (policy !== undefined && policy !== 'noeviction') {
    throw new ShamanError(
      'redis',
      `Redis has the maxmemory-policy ${policy}, by which it would evict parts of the crawl. Set it to noeviction.`,
    );
  }
  const bound = Number.isFinite(maxPages) ? String(maxPages) : '';
  await state.run('create', [FORMAT, recipe, bound, maxDepth ?? '']);
  const snapshot = await state.inspect();
  const { meta, isWhole } = snapshot;
  if (!isWhole) throw state.lost();
  const stored = { recipe: meta.recipe ?? '', maxDepth: meta.maxDepth ? Number(meta.maxDepth) : undefined };
  checkSameCrawl(title, stored, { recipe, maxDepth });
  if (maxPages === undefined || bound === meta.maxPages) return snapshot;

  const started = `was started with ${meta.maxPages ? `maxPages ${meta.maxPages}` : 'no maxPages'}`;
  if (!meta.maxPages || maxPages < Number(meta.maxPages)) {
    throw mismatch(title, `${started}, which cannot be lowered. Give the same, or choose another name.`);
  }
  const hasDroppedLinks =
    'droppedLinks' in meta || (meta.format === '1' && Number(meta.added) >= Number(meta.maxPages));
  if (hasDroppedLinks) {
    throw mismatch(
      title,
      `${started} in format 1, which kept no links beyond it. Give the same, or choose another name.`,
    );
  }
  await connection.within(connection.redis.hset(state.key('meta'), 'maxPages', bound));
  return snapshot;
}
