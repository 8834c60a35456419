// How each element sets its text apart, by the browser's own style sheet and the element's `style`.

import { inherited } from './inherited.js';
import type { Node, Tree } from './node.js';
import { Kind } from './storage.js';
import { type InlineStyle, inlineStyle } from './style.js';
import { isAnnotation, REPLACED } from './visibility.js';

export const Gap = { None: 0, Space: 1, Line: 2 } as const;
export type Gap = (typeof Gap)[keyof typeof Gap];

/** Which whitespace survives: none, line ends, all but that at the ends of the result, or all. */
export type Spacing = 'collapsed' | 'lines' | 'inner' | 'exact';

export interface Layout {
  readonly gap: Gap;
  /** `null` if it is the parent's. */
  readonly spacing: Spacing | null;
  /** Whether it makes a block of each child, as a flex or grid container does; `null` if its parent decides. */
  readonly stacks: boolean | null;
  /** Whether its content is left out of the text around it. */
  readonly unread: boolean;
}

const INLINE: Layout = { gap: Gap.None, spacing: null, stacks: false, unread: false };
const BLOCK: Layout = { ...INLINE, gap: Gap.Line };
const CELL: Layout = { ...INLINE, gap: Gap.Space };
const UNREAD: Layout = { ...INLINE, unread: true };

const each = (names: string, layout: Layout) => names.split(' ').map((name) => [name, layout] as const);

const HTML = new Map([
  ...each(
    'address article aside blockquote body br caption center dd details dialog dir div dl dt fieldset ' +
      'figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li main menu nav ol ' +
      'optgroup option p search section summary table tbody tfoot thead title tr ul',
    BLOCK,
  ),
  ...each('td th', CELL),
  ...each('listing plaintext pre xmp', { ...BLOCK, spacing: 'exact' }),
  ...each('textarea', { ...INLINE, spacing: 'exact' }),
  ...each(`noembed noframes noscript script style template ${[...REPLACED].join(' ')}`, UNREAD),
]);
const FOREIGN = new Map([...each('foreignobject mtr text', BLOCK), ...each('mtd', CELL)]);

/** Feeds hold these without a namespace. In running text, they can hardly mean anything else. */
const BARE_HTML = /^(?:blockquote|br|d[dlt]|div|h[1-6r]|li|[ou]l|p|pre|table|tr)$/;

const SPACINGS: Record<string, Spacing> = {
  normal: 'collapsed',
  nowrap: 'collapsed',
  initial: 'collapsed',
  'pre-line': 'lines',
  pre: 'inner',
  'pre-wrap': 'inner',
  'break-spaces': 'inner',
};

export function layoutOf(element: Node): Layout {
  const { kind, name } = element.role;
  if (kind > Kind.Xml) return BLOCK;
  if (kind === Kind.Xml) {
    // XML does not say which elements are inline, so those that stand in running text count as such.
    const isInText = isWords(element.previousSibling) || isWords(element.nextSibling);
    return isInText && !BARE_HTML.test(name) ? INLINE : BLOCK;
  }
  const usual = kind === Kind.Html ? (HTML.get(name) ?? INLINE) : foreignLayout(element, name);
  // The parts of a drawing or a formula are not laid out by `display`.
  const style = kind === Kind.Html || name === 'svg' || name === 'math' ? inlineStyle(element) : null;
  // An image's `align` is the old way to write `float`.
  const align = name === 'img' ? element.attribute('align') : null;
  if (align !== null) return restyled(usual, { float: align.toLowerCase(), ...style }, name);
  return style ? restyled(usual, style, name) : usual;
}

/** As `layoutOf`. Most elements are HTML without a style, and for those it makes no node. */
export function layoutAt(tree: Tree, row: number): Layout {
  const { storage } = tree;
  const name = storage.name(row);
  const isUsual =
    storage.kind(row) === Kind.Html && name !== 'img' && storage.attribute(row, 'style') === null;
  return isUsual ? (HTML.get(name) ?? INLINE) : layoutOf(tree.node(row));
}

function foreignLayout(element: Node, name: string): Layout {
  if (isAnnotation(element)) return UNREAD;
  return FOREIGN.get(name) ?? (name === 'math' && element.attribute('display') === 'block' ? BLOCK : INLINE);
}

function restyled(usual: Layout, style: InlineStyle, name: string): Layout {
  const { display, float = 'none', position } = style;
  const isOutOfFlow =
    /^(?:left|right|inline-)/.test(float) || position === 'absolute' || position === 'fixed';
  // `innerText` breaks the line at these whatever their style is.
  const breaks = isOutOfFlow || name === 'p' || name === 'br' || name === 'option';
  const spacing = SPACINGS[style['white-space'] ?? ''] ?? usual.spacing;
  return {
    gap: breaks ? Gap.Line : (gapOf(display) ?? usual.gap),
    spacing: spacing === 'inner' ? (usual.spacing ?? spacing) : spacing,
    stacks: display === 'contents' ? null : /flex|grid|-box/.test(display ?? ''),
    unread: usual.unread,
  };
}

/** Hidden text is laid out as it would be once shown, so `none` changes nothing. */
function gapOf(display: string | undefined): Gap | null {
  if (display === undefined || display === 'none' || display === 'inherit') return null;
  if (display === 'table-cell') return Gap.Space;
  return /inline|^(?:contents|initial|unset|math|ruby)/.test(display) ? Gap.None : Gap.Line;
}

function isWords(node: Node | null): boolean {
  return node?.kind === Kind.Text && node.data.trim() !== '';
}

/** The spacing of the text in a node, which its ancestors may have set. */
export const spacingIn = inherited<Spacing>(
  () => 'collapsed',
  (above, node) => (maySetSpacing(node) && layoutOf(node).spacing) || above,
);

/** Every value that is read asks this of its ancestors, and few of them are worth a full layout. */
function maySetSpacing(node: Node): boolean {
  const { kind, name } = node.role;
  if (kind !== Kind.Html) return false;
  const style = node.attribute('style');
  return Boolean(HTML.get(name)?.spacing) || (style !== null && /white-space/i.test(style));
}
