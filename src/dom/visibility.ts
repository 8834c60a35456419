// What the markup alone hides. Style sheets and scripts are not consulted.

import { inputType } from './controls.js';
import { inherited, storedAt } from './inherited.js';
import type { Node } from './node.js';
import { Kind, NONE } from './storage.js';
import { inlineStyle } from './style.js';
import { remembered } from './walk.js';

const names = (list: string) => new Set(list.split(' '));

/** What the HTML standard's own style sheet hides, in a browser that runs scripts. */
const NOT_DISPLAYED = names(
  'area base basefont datalist head link meta noembed noframes noscript param rp script style template title',
);
/** Their content is for browsers that cannot show the element itself. */
export const REPLACED = names('audio canvas iframe meter progress video');
const NOT_DRAWN = names('desc metadata script style title');

/** Whether a node takes no place on the page, whatever its ancestors' styles are. Its content goes with it. */
export function isRemoved(node: Node): boolean {
  return (node.isElement && hasNoBox(node)) || isPassedOver(node);
}

/**
 * Whether a node is hidden, by itself or through an ancestor. With `within`, one of its ancestors, that node
 * counts as shown, and only what hides a part of it counts.
 */
export function isHidden(node: Node, within?: Node): boolean {
  const { removedAt, invisibleAt } = concealment(node);
  return Math.max(removedAt, invisibleAt) > ((within && storedAt(within)?.row) ?? NONE);
}

/** Whether an element describes a drawing or a formula, or says again what an earlier sibling shows. */
export function isAnnotation(element: Node): boolean {
  const { kind, name } = element.role;
  const holder = element.parent?.role.name;
  if (kind === Kind.Svg)
    return NOT_DRAWN.has(name) || (holder === 'switch' && isSure(element.previousElement));
  if (kind !== Kind.MathMl) return false;
  const isAlternative = (holder === 'semantics' || holder === 'maction') && element.previousElement !== null;
  return isAlternative || name === 'annotation' || name === 'annotation-xml';
}

/** Whether a choice of an SVG `switch` is one that every browser can take. */
function isSure(choice: Node | null): boolean {
  if (!choice || NOT_DRAWN.has(choice.role.name)) return false;
  return !choice.has('systemlanguage') && !choice.has('requiredextensions');
}

/**
 * The rows of the nearest nodes that hide a node, or `NONE`. The two ways are kept apart because a descendant
 * can undo `visibility: hidden`, but not `display: none`.
 */
interface Concealment {
  readonly removedAt: number;
  readonly invisibleAt: number;
}

const concealment = inherited<Concealment>(
  () => ({ removedAt: NONE, invisibleAt: NONE }),
  (above, node) => {
    if (isRemoved(node)) return { ...above, removedAt: node.row };
    const visibility = ownVisibility(node);
    if (visibility === 'hidden' || visibility === 'collapse') return { ...above, invisibleAt: node.row };
    return visibility === 'visible' || visibility === 'initial' ? { ...above, invisibleAt: NONE } : above;
  },
);

function ownVisibility(node: Node): string | null {
  const { kind, name } = node.role;
  if (!node.isElement || kind >= Kind.Xml) return null;
  const preset = kind === Kind.Svg ? node.attribute('visibility') : name === 'mphantom' ? 'hidden' : null;
  return inlineStyle(node)?.visibility ?? preset;
}

function hasNoBox(element: Node): boolean {
  const { kind, name } = element.role;
  // In XML and JSON, `hidden` and `style` are data like any other.
  if (kind >= Kind.Xml) return false;
  const display = inlineStyle(element)?.display;
  if (kind !== Kind.Html) {
    return (
      (display ?? (kind === Kind.Svg && element.attribute('display'))) === 'none' || isAnnotation(element)
    );
  }
  // No `display` brings these back.
  if (inputType(element) === 'hidden' || (name === 'audio' && !element.has('controls'))) return true;
  const hidden = element.attribute('hidden');
  if (name === 'noscript' || hidden?.toLowerCase() === 'until-found') return true;
  if (display !== undefined) return display === 'none';
  const isClosed = name === 'dialog' ? !element.has('open') : element.has('popover');
  return hidden !== null || isClosed || NOT_DISPLAYED.has(name);
}

/** Whether a node's parent shows without it. */
function isPassedOver({ tree, row }: Node): boolean {
  const parent = row === NONE ? null : tree.node(row).parent;
  if (parent?.role.kind !== Kind.Html) return false;
  const { name } = parent.role;
  if (name === 'details' && !parent.has('open') && summaryOf(parent)?.row !== row) return true;
  return REPLACED.has(name) || skipsContent(parent);
}

const summaryOf = remembered((details: Node) => details.children.find(({ role }) => role.name === 'summary'));

/** Each child asks, so a long `style` must not be read again for each. */
const styledToSkip = remembered((element: Node) => inlineStyle(element)?.['content-visibility'] === 'hidden');

function skipsContent(element: Node): boolean {
  return element.has('style') && styledToSkip(element);
}
