import type { Node } from '../dom/node.js';
import { MAX_CACHED_SELECTORS } from '../limits.js';
import { withoutFalsehoods } from './match/conditions.js';
import { ALL, compileQuery } from './match/pipeline.js';
import { compileTest } from './match/predicates.js';
import { Run, type Selector, type Stage, type Test } from './match/types.js';
import { parseSelector } from './syntax/parser.js';

interface Compiled {
  readonly selector: Selector;
  readonly query: Stage;
  test: Test | null;
  evidence: Stage | null;
}

const cache = new Map<string, Compiled>();

/** Compiles a selector, or takes it from the cache. Throws `SelectorError` if it is malformed. */
export function compile(source: string): Compiled {
  let compiled = cache.get(source);
  if (!compiled) {
    if (typeof source !== 'string') throw new TypeError('A selector must be a string.');
    const selector = parseSelector(source);
    compiled = { selector, query: compileQuery(selector), test: null, evidence: null };
    if (cache.size >= MAX_CACHED_SELECTORS) cache.delete(cache.keys().next().value as string);
    cache.set(source, compiled);
  }
  return compiled;
}

/** Drops what was compiled, since a name in it may now mean another step. */
export function forgetCompiled(): void {
  cache.clear();
}

export function selectAll(context: Node, selector: string): Node[] {
  return compile(selector)
    .query([context], new Run(context), ALL)
    .map((node) => node.original);
}

export function selectFirst(context: Node, selector: string): Node | null {
  return compile(selector).query([context], new Run(context), 1)[0]?.original ?? null;
}

/** The first result that is no false value, which is what a guard looks for. */
export function selectEvidence(context: Node, selector: string): Node | null {
  const compiled = compile(selector);
  compiled.evidence ??= compileQuery(withoutFalsehoods(compiled.selector));
  return compiled.evidence([context], new Run(context), 1)[0]?.original ?? null;
}

export function matches(node: Node, selector: string): boolean {
  const compiled = compile(selector);
  compiled.test ??= compileTest(compiled.selector);
  return compiled.test(node, new Run(node));
}
