import { SelectorError } from '../../errors.js';
import { MAX_SELECTOR_DEPTH, MAX_SELECTOR_STEPS } from '../../limits.js';
import { didYouMean } from '../../support/suggest.js';
import { leadingScope, searchesFromContext } from '../match/pipeline.js';
import type { Branch, Combinator, Operation, Selector, Step } from '../match/types.js';
import { matching } from '../steps/logical.js';
import { PSEUDO_CLASSES } from '../steps/registry.js';
import { readArguments } from './arguments.js';
import {
  missingColon,
  readDeepPseudoElement,
  readPseudoElement,
  withAttributesInOrder,
} from './pseudo-elements.js';
import { SelectorScanner } from './scanner.js';
import { readAttribute, readClassOrId, readType } from './simple-syntax.js';
import { bareXPathError } from './xpath-syntax.js';

/** Reads a selector into steps. Whatever is wrong with it is found here, before it meets a page. */
export function parseSelector(source: string): Selector {
  const parser = new Parser(source);
  try {
    const selector = parser.list();
    if (parser.next !== '') throw parser.expected('the end of the selector');
    return withAttributesInOrder(selector);
  } catch (error) {
    throw (error instanceof SelectorError && bareXPathError(source)) || error;
  }
}

class Parser extends SelectorScanner {
  private depth = 0;
  /** The steps so far of the branch being read and of those around it. */
  private stepCount = 0;

  list(): Selector {
    if (this.depth++ > MAX_SELECTOR_DEPTH) {
      throw this.error(`A selector nests at most ${MAX_SELECTOR_DEPTH} deep.`);
    }
    const branches = [this.branch()];
    while (this.skip(',')) branches.push(this.branch());
    this.depth--;
    return { source: this.source, branches };
  }

  private branch(): Branch {
    this.skipSpace();
    const { at: start, stepCount } = this;
    const slash = this.skip('/');
    if (slash && this.next === '/') {
      throw this.error("This looks like XPath, but selectors are CSS. Put it in :xpath('…').", start);
    }
    this.skipSpace();
    const steps =
      /[>+~]/.test(this.next) || (slash && this.endsBranch())
        ? []
        : this.compound(slash ? null : readDeepPseudoElement(this));
    const anchored = slash || steps.length === 0 || searchesFromContext(steps) || leadingScope(steps) >= 0;

    for (let spaced = this.skipSpace(); !this.endsBranch(); spaced = this.skipSpace()) {
      const combinator = (this.take(/[>+~]/y) ?? (spaced ? ' ' : null)) as Combinator | null;
      if (!combinator) throw this.unexpected(steps);
      const deep = combinator === ' ' ? readDeepPseudoElement(this) : null;
      if (!deep) {
        steps.push({ operation: { combinator }, syntax: { type: 'combinator' }, end: this.at });
        this.skipSpace();
      }
      steps.push(...this.compound(deep));
    }
    this.stepCount = stepCount;
    return { start, anchored, steps };
  }

  private endsBranch(): boolean {
    return ',;)'.includes(this.next);
  }

  /** Reads a compound, or the rest of one whose `first` step has been read. */
  private compound(first: Step | null): Step[] {
    const steps: Step[] = [];
    for (let step = first ?? readType(this) ?? this.subclass(steps); step; step = this.subclass(steps)) {
      if (++this.stepCount > MAX_SELECTOR_STEPS) {
        throw this.error(`A selector has at most ${MAX_SELECTOR_STEPS} steps in a row.`);
      }
      steps.push(step);
    }
    if (steps.length > 0) return steps;
    throw this.expected(
      'a selector',
      this.next === '@'
        ? " A JSON key such as @type is written type, or [key='@type']. An attribute is read with ::attr(name)."
        : '',
    );
  }

  private subclass(before: readonly Step[]): Step | null {
    if (this.next === '.' || this.next === '#') return readClassOrId(this);
    if (this.next === '[') return readAttribute(this);
    if (this.source.startsWith('::', this.at)) return readPseudoElement(this);
    return this.next === ':' ? this.pseudoClass(before) : null;
  }

  private pseudoClass(before: readonly Step[]): Step {
    const start = this.at++;
    const written = this.take(/[\w-]+/y);
    if (written === null) throw this.expected('the name of a pseudo-class');
    const name = written.toLowerCase();
    const entry = PSEUDO_CLASSES.get(name);
    if (entry === undefined) {
      const follows = before.length > 0 && this.next !== '(' && /[^\])*]/.test(this.source.charAt(start - 1));
      const escapeAdvice =
        follows && before.at(-1)?.syntax.type !== 'pseudo'
          ? ` If the colon is part of the name, escape it: ${this.escaped(start, ':')}`
          : '';
      const guess = missingColon(name, this.next) ?? didYouMean(name, PSEUDO_CLASSES.keys(), ':');
      throw this.error(`Unknown pseudo-class :${written}.${guess}${escapeAdvice}`, start);
    }
    const params = typeof entry === 'string' ? [] : entry.params;
    const args = readArguments(this, name, params, () => this.list());
    const operation: Operation =
      typeof entry === 'string' ? matching(parseSelector(entry)) : entry.build(...(args as never));
    const attribute = params[0] === 'attribute' ? String(args[0]) : null;
    // Hints have no use for a compiled expression.
    const said = params[0] === 'xpath' ? [] : args;
    return { operation, syntax: { type: 'pseudo', name, args: said, attribute }, end: this.at };
  }

  private unexpected(before: readonly Step[]) {
    const inName = before.at(-1)?.syntax.type !== 'pseudo' && /[\w-]/.test(this.source.charAt(this.at - 1));
    const advice = inName ? ` If it is part of the name, escape it: ${this.escaped(this.at, this.next)}` : '';
    return this.expected('a combinator or the end of the selector', advice);
  }

  /** The name around `offset`, with its special character escaped. */
  private escaped(offset: number, char: string): string {
    const head = /[.#]?[\w-]*$/.exec(this.source.slice(Math.max(0, offset - 60), offset))?.[0];
    return `${head}\\${char}${/^[\w-]*/.exec(this.source.slice(offset + 1))?.[0]}`;
  }
}
