import type { Node, Tree } from './node.js';
import { Kind, NONE } from './storage.js';
import { closest, elementsNamed, remembered, walk } from './walk.js';

const INPUT_TYPES = new Set(
  (
    'hidden text search tel url email password date month week time datetime-local number range color ' +
    'checkbox radio file submit image reset button'
  ).split(' '),
);
const DISABLEABLE = new Set(['button', 'input', 'select', 'textarea', 'fieldset', 'optgroup', 'option']);

/** The HTML standard's "rules for parsing non-negative integers": `2px` is 2. */
export function integerAttribute(element: Node, name: string): number | null {
  const digits = /^[ \t\n\f\r]*\+?(\d+)/.exec(element.attribute(name) ?? '')?.[1];
  return digits === undefined ? null : Number(digits);
}

/** The state of an `input`'s `type` attribute; `null` for any other node. */
export function inputType(node: Node): string | null {
  if (!node.is('input')) return null;
  const type = node.attribute('type')?.toLowerCase() ?? '';
  return INPUT_TYPES.has(type) ? type : 'text';
}

/** The form that a control belongs to: by its `form` attribute, the parser's form pointer, or its ancestors. */
export function formOwner(control: Node): Node | null {
  const { tree, row } = control;
  if (row === NONE) return null;
  const id = control.attribute('form');
  if (id === null) {
    const parsed = tree.html.formOwners.get(row);
    return parsed === undefined
      ? closest(tree.node(row).parent, (node) => node.is('form'))
      : tree.node(parsed);
  }
  const target = tree.indexes
    .rows({ by: 'id', value: id })
    .find((at) => tree.storage.attribute(at, 'id') === id);
  return target !== undefined && tree.node(target).is('form') ? tree.node(target) : null;
}

export function canBeDisabled(node: Node): boolean {
  return node.kind === Kind.Html && DISABLEABLE.has(node.name);
}

/**
 * Whether a control is disabled: by itself, its `optgroup` or `select`, or a `fieldset`.
 * The first legend of a disabled `fieldset` is exempt.
 */
export function isDisabled(node: Node): boolean {
  if (!canBeDisabled(node)) return false;
  if (node.has('disabled')) return true;
  if (!node.is('option') && !node.is('optgroup')) return disabledRows(node.tree)?.[node.row] === 1;
  const { parent } = node.tree.node(node.row);
  const isHeld = parent?.is('select') || (node.is('option') && parent?.is('optgroup'));
  return isHeld === true && isDisabled(parent as Node);
}

/** Marks the rows that a `fieldset` disables, in one pass for the whole document. */
const disabledRows = remembered((tree: Tree): Uint8Array | null => {
  const fieldsets = elementsNamed(tree, 'fieldset').filter((fieldset) => fieldset.has('disabled'));
  if (fieldsets.length === 0) return null;
  const marks = new Uint8Array(tree.storage.size);
  for (const fieldset of fieldsets) {
    if (marks[fieldset.row]) continue;
    marks.fill(1, fieldset.row + 1, tree.storage.end(fieldset.row));
    const legend = fieldset.children.find((child) => child.is('legend'));
    if (legend) marks.fill(0, legend.row, tree.storage.end(legend.row));
  }
  return marks;
});

/** Whether a checkbox or radio button is checked. Of a radio group, only the last marked one is. */
export function isChecked(node: Node): boolean {
  const type = inputType(node);
  if ((type !== 'checkbox' && type !== 'radio') || !node.has('checked')) return false;
  return type === 'checkbox' || !overruledRadios(node.tree).has(node.row);
}

const overruledRadios = remembered((tree: Tree): Set<number> => {
  const groups = new Set<string>();
  const overruled = new Set<number>();
  for (const input of elementsNamed(tree, 'input').reverse()) {
    const name = input.attribute('name');
    if (!name || inputType(input) !== 'radio' || !input.has('checked')) continue;
    const group = `${formOwner(input)?.row} ${name}`;
    if (groups.has(group)) overruled.add(input.row);
    groups.add(group);
  }
  return overruled;
});

function optionsOf(select: Node): Node[] {
  const options: Node[] = [];
  walk(select, (node) => {
    if (node.is('option')) options.push(node);
    return node.is('optgroup');
  });
  return options;
}

/** The options that a browser shows as selected: the marked ones, or the first usable one of a drop-down. */
export const selectedOptions = remembered((select: Node): ReadonlySet<Node> => {
  const options = optionsOf(select);
  const marked = options.filter((option) => option.has('selected'));
  if (select.has('multiple')) return new Set(marked);
  const isDropDown = (integerAttribute(select, 'size') ?? 1) <= 1;
  const isUsable = (option: Node) =>
    !option.has('disabled') && !(option.parent !== select && option.parent?.has('disabled'));
  const chosen = marked.at(-1) ?? (isDropDown ? options.find(isUsable) : undefined);
  return new Set(chosen ? [chosen] : []);
});

export function isSelected(node: Node): boolean {
  if (!node.is('option')) return false;
  const option = node.tree.node(node.row);
  const holder = option.parent?.is('optgroup') ? option.parent.parent : option.parent;
  return holder?.is('select') ? selectedOptions(holder).has(option) : option.has('selected');
}
