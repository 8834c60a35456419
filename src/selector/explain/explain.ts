import type { Node } from '../../dom/node.js';
import { detach } from '../../support/strings.js';
import { ALL, operationsOf, pipeline } from '../match/pipeline.js';
import { type Branch, type Operation, Run, type Selector, type Step } from '../match/types.js';
import { compile } from '../query.js';
import { hintsFor } from './hints.js';

/** How many nodes each step of a selector left. It prints as a table. */
export interface Explanation {
  /** One entry for each step; `selector` is the text up to that step. */
  readonly steps: readonly { readonly selector: string; readonly count: number }[];
  /** What is on the page instead, for the first step that left nothing; and what any step passed over. */
  readonly hints: readonly string[];
}

interface Trace {
  readonly steps: { selector: string; count: number }[];
  /** For each branch that found nothing, a sentence on the step at which that happened. */
  readonly failures: string[];
  readonly hints: Set<string>;
}

export function explain(context: Node, selector: string): Explanation {
  const { steps, hints } = trace(context, selector);
  const explanation = { steps, hints: [...hints].map(detach) };
  const print = { value: () => tabulate(explanation) };
  return Object.defineProperties(explanation, {
    toString: print,
    [Symbol.for('nodejs.util.inspect.custom')]: print,
  });
}

/** Why a selector finds nothing, in lines for an error message. */
export function diagnose(context: Node, selector: string): string[] {
  const { failures, hints } = trace(context, selector);
  return [...failures, ...hints];
}

function trace(context: Node, text: string): Trace {
  const result: Trace = { steps: [], failures: [], hints: new Set() };
  const run = new Run(context, result.hints);
  traceList(compile(text).selector, [context], run, result);
  return result;
}

function traceList({ source, branches }: Selector, start: readonly Node[], run: Run, result: Trace): void {
  for (const branch of branches) traceBranch(source, branch, start, run, result);
}

function traceBranch(source: string, branch: Branch, start: readonly Node[], run: Run, result: Trace): void {
  // The steps of a compound only mean something together, so each count runs the compound again up to its step.
  let base = start;
  let compound: Operation[] = operationsOf({ ...branch, steps: [] }, ' ');
  let nodes = start;
  let reached: string | null = null;

  for (const step of branch.steps) {
    const { operation } = step;
    if ('combinator' in operation || compound.some((earlier) => 'stage' in earlier)) {
      base = nodes;
      compound = [];
    }
    const candidates = pipeline(compound)(base, run, ALL);
    compound.push(operation);
    if ('combinator' in operation) continue;

    const selector = source.slice(branch.start, step.end);
    const found = pipeline(compound)(base, run, ALL);
    result.steps.push({ selector, count: found.length });
    if (found.length === 0 && nodes.length > 0) {
      const before = reached === null ? '' : `\`${reached}\` finds ${nodes.length}, but `;
      result.failures.push(`${before}\`${selector}\` finds nothing.`);
      for (const hint of hintsFor({ step, compound, base, candidates, run, isFirst: base === start })) {
        result.hints.add(hint);
      }
      for (const inner of alternatives(step)) traceList(inner, candidates, run, { ...result, steps: [] });
    }
    nodes = found;
    reached = selector;
  }
}

/** The selectors that a step runs from the current nodes to get its results. */
function alternatives({ syntax, operation }: Step): Selector[] {
  if (syntax.type !== 'pseudo' || !('onContext' in operation || syntax.name === 'has')) return [];
  return syntax.args.flat().filter((arg) => typeof arg === 'object' && arg !== null) as Selector[];
}

function tabulate({ steps, hints }: Explanation): string {
  const width = Math.max('count'.length, ...steps.map(({ count }) => String(count).length));
  const rows = [{ selector: 'selector', count: 'count' }, ...steps];
  const lines = rows.map(({ selector, count }) => `${String(count).padStart(width)}  ${selector}`);
  return [...lines, ...hints.map((hint) => `hint: ${hint}`)].join('\n');
}
