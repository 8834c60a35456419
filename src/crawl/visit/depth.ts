import type { CompiledRecipe } from '../recipe/compile.js';
import type { Store, Task } from '../store/store.js';

/**
 * Keeps the links that are within `maxDepth` by their shortest way from the start. Pages are not visited in
 * order of depth, so a shorter way may turn up after a page is done. That page is then read again for its links.
 */
export async function withinDepth(
  page: Task,
  links: readonly Task[],
  maxDepth: number,
  store: Store,
  { kinds }: CompiledRecipe,
): Promise<Task[]> {
  const given = page.depth ?? 0;
  const [known] = await store.lower([[page.key, given]]);
  const own = Math.min(known ?? given, given);
  const placed = links.map((link) => ({ ...link, depth: own + (link.depth ?? 0) }));
  const before = await store.lower(placed.map(({ key, depth }) => [key, depth]));

  const kept: Task[] = [];
  for (const [index, link] of placed.entries()) {
    if (link.depth > maxDepth) continue;
    const kind = kinds.get(link.kind);
    const leadsOn = link.depth < maxDepth && kind !== undefined && kind.follow.length > 0;
    const isShorter = link.depth < (before[index] ?? 0);
    const standing = isShorter && leadsOn ? await store.standing(link.key) : 'unseen';
    const isOver = standing === 'done' || standing === 'passed';
    const url = link.url ?? (link.value ? undefined : link.key);
    kept.push(isOver ? { ...link, key: `${link.depth} ${link.key}`, url, isRevisit: true } : link);
  }
  return kept;
}
