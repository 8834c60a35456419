// parsel's `::text` and `::attr(name)`.

import type { Node } from '../../dom/node.js';
import { NONE } from '../../dom/storage.js';
import { ALL, compileQuery } from '../match/pipeline.js';
import type { Selector, Step, Transform } from '../match/types.js';
import { attributeNodes, textNodes } from '../steps/borrowed.js';
import { Attribute } from '../xpath/attributes.js';
import { ordered } from '../xpath/order.js';
import type { SelectorScanner } from './scanner.js';

/**
 * Reads a pseudo-element that stands alone or after `*`, where a search of descendants would begin. To parsel,
 * that search includes the node that it starts from: `p ::text` has the text of `p` itself too.
 */
export function readDeepPseudoElement(scanner: SelectorScanner): Step | null {
  return scanner.take(/\*?(?=::)/y) === null ? null : readPseudoElement(scanner, true);
}

export function readPseudoElement(scanner: SelectorScanner, deep = false): Step {
  const start = scanner.at;
  const name = scanner.take(/::[\w-]*/y)?.toLowerCase();
  if (name !== '::text' && name !== '::attr') {
    throw scanner.error('The only pseudo-elements are ::text and ::attr(name).', start);
  }
  const attribute = name === '::attr' ? readName(scanner) : null;
  return {
    operation: attribute === null ? textNodes(deep) : attributeNodes(attribute, deep),
    syntax: { type: 'pseudo', name, args: [], attribute: attribute?.toLowerCase() ?? null },
    end: scanner.at,
  };
}

/** Advice for a pseudo-element that is written with one colon. With an argument, `:text` is Playwright's. */
export function missingColon(name: string, next: string): string | null {
  if (name === 'attr') return ' Did you mean ::attr(name)?';
  if (name !== 'text') return null;
  return next === '(' ? ' Did you mean :has-text or :text-is?' : ' Did you mean ::text?';
}

function readName(scanner: SelectorScanner): string {
  const usage = ' Write ::attr(name).';
  if (!scanner.take(/\(\s*/y)) throw scanner.expected('"("', usage);
  // CSS would have the colon of `xlink:href` escaped.
  const name = scanner.next === ')' ? '' : scanner.string(/[^\s,;()'"]+/y).replaceAll('\\', '');
  if (name === '') throw scanner.expected('the name of an attribute', usage);
  scanner.skipSpace();
  if (!scanner.skip(')')) throw scanner.expected('")"', usage);
  return name;
}

/** A comma list gives made nodes branch by branch, but parsel gives attributes in the order of the page. */
export function withAttributesInOrder(selector: Selector): Selector {
  const { source, branches } = selector;
  const endings = branches.map(({ steps }) => steps.at(-1)?.syntax);
  if (branches.length < 2 || !endings.some((last) => last?.type === 'pseudo' && last.name === '::attr'))
    return selector;
  const query = compileQuery(selector);
  const isOnPage = (node: Node) => node.row !== NONE || node instanceof Attribute;
  const operation: Transform = {
    stage(nodes, run) {
      const found = query(nodes, run, ALL);
      return found.every(isOnPage) ? ordered(found) : found;
    },
    onContext: true,
  };
  const syntax = { type: 'pseudo', name: 'union', args: [selector], attribute: null } as const;
  return {
    source,
    branches: [{ start: 0, anchored: true, steps: [{ operation, syntax, end: source.length }] }],
  };
}
