import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { similar } from '../../support/suggest.js';
import { qualifiedName } from './attributes.js';
import type { Path, Step } from './syntax.js';

type Find = (path: Path) => readonly Node[];

/** Sentences on the step at which a path that finds nothing runs dry. */
export function whereItEnds(source: string, path: Path, find: Find): string[] {
  const { steps } = path;
  const upTo = (count: number, ...more: Step[]) =>
    find({ ...path, steps: [...steps.slice(0, count), ...more] });
  const failing = steps.findIndex((_, index) => upTo(index + 1).length === 0);
  const step = steps[failing];
  if (!step || upTo(failing).length === 0) return [];
  const hints = [insteadOf(step, upTo(failing, { ...step, test: { name: '*' }, predicates: [] }))];
  // The step that `//` stands for has no text of its own.
  const reached = steps.slice(0, failing).findLastIndex(({ end }) => end > 0);
  if (reached >= 0) {
    const textTo = ({ end }: Step) => source.slice(0, end).trim();
    hints.unshift(
      `\`${textTo(steps[reached] as Step)}\` finds ${upTo(reached + 1).length}, but \`${textTo(step)}\` finds nothing.`,
    );
  }
  return hints.filter((hint) => hint !== null);
}

/** What the step's axis has in place of the name that it asks for. */
function insteadOf({ test }: Step, present: readonly Node[]): string | null {
  if (!('name' in test) || test.name === '*') return null;
  const names = new Set(present.map(qualifiedName));
  if (names.has(test.name)) return null;
  if (test.name === 'tr' && present.some((node) => node.is('tbody'))) {
    return 'The parser puts rows inside a tbody, as browsers do: write `table/tbody/tr`, or `table//tr`.';
  }
  // On a page there is nearly always some similar name, and the hints about the page as a whole are worth more.
  if (present.every((node) => (node.isElement ? node : node.parent)?.kind === Kind.Html)) return null;
  const near = similar(test.name, names).slice(0, 5);
  return near.length > 0 ? `Similar names there: ${near.join(', ')}.` : null;
}
