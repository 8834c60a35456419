import { Node, type Tree } from '../../dom/node.js';
import { allNamed, remembered } from '../../dom/walk.js';
import { Budget } from './graph/budget.js';
import { repeatsIn } from './graph/tangles.js';
import { reserve, writeValue } from './graph/write.js';
import { angular } from './state/angular.js';
import { assignments } from './state/assignments.js';
import { flight } from './state/flight.js';
import { jsonScripts } from './state/json.js';
import { nuxt } from './state/nuxt.js';
import { remix } from './state/remix.js';
import { type Fault, isFault, isJsonScript, orFault, type Piece, type StateFormat } from './state/scripts.js';
import { svelteKit } from './state/sveltekit.js';

/** Each kind of page state, by its name in hints. A JSON script goes to the first that knows it. */
const STATE_FORMATS: Readonly<Record<string, StateFormat>> = {
  'Next.js flight': flight,
  'Nuxt payload': nuxt,
  SvelteKit: svelteKit,
  'Remix and React Router': remix,
  Angular: angular,
  'Global variables': assignments,
  'JSON scripts': jsonScripts,
};

/** A piece of state, whose nodes are made when they are first asked for. */
export interface State {
  readonly format: string;
  /** Whether it could not be read. One that could may still be too large to write. */
  readonly isBroken: boolean;
  readonly write: () => Written | Fault;
}

interface Written {
  readonly root: Node;
  /** How many references in a row were followed. */
  readonly reach: number;
}

/** The state of a document, by script. The scripts of a stream all share one list. */
export const pageState = remembered((tree: Tree): ReadonlyMap<Node, ReadonlySet<readonly State[]>> => {
  const byScript = new Map<Node, Set<State[]>>();
  const [reading, writing] = [new Budget(tree), new Budget(tree)];
  let scripts = allNamed(tree, 'script');
  const listFor = remembered((sources: readonly Node[]) => {
    const list: State[] = [];
    for (const script of sources) byScript.set(script, (byScript.get(script) ?? new Set()).add(list));
    return list;
  });
  for (const [format, read] of Object.entries(STATE_FORMATS)) {
    for (const piece of read(scripts, reading)) {
      let written: Written | Fault | undefined;
      const write = () => (written ??= orFault(() => writePiece(piece, writing)));
      listFor(piece.scripts).push({ format, isBroken: isFault(piece.content), write });
    }
    scripts = scripts.filter((script) => !(byScript.has(script) && isJsonScript(script)));
  }
  return byScript;
});

function writePiece({ scripts, content }: Piece, budget: Budget): Written | Fault {
  if (isFault(content)) return content;
  if (content instanceof Node) return { root: content, reach: Infinity };
  const extent = reserve([content], budget, () => repeatsIn(content));
  return { root: writeValue(content, scripts[0] as Node, extent), reach: extent.reach };
}
