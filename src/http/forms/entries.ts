import { formOwner, inputType, isChecked, isDisabled, selectedOptions } from '../../dom/controls.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { rawText } from '../../dom/text.js';
import { Group } from '../../dom/views.js';
import { closest } from '../../dom/walk.js';
import { selectAll } from '../../selector/query.js';
import type { Entry } from '../request/body.js';
import { inputValue } from './values.js';

/** The encodings whose standard name, which `_charset_` is sent as, is not simply in upper or lower case. */
const ENCODING_NAMES: Readonly<Record<string, string>> = { shift_jis: 'Shift_JIS', big5: 'Big5' };

export function isSubmitButton(node: Node): boolean {
  if (node.is('button')) return !/^(?:button|reset)$/i.test(node.attribute('type') ?? '');
  return inputType(node) === 'submit' || inputType(node) === 'image';
}

export function controlsOf(form: Node): Node[] {
  return selectAll(form.tree.root, 'input, button, select, textarea').filter(
    (control) => control.kind === Kind.Html && formOwner(control) === form,
  );
}

/**
 * The HTML standard's "constructing the entry list". A field in `overrides` takes the place of the first
 * control of its name, and of all the others; one that no control has comes last.
 */
export function entryList(
  form: Node,
  submitter: Node | null,
  overrides: ReadonlyMap<string, readonly Entry[1][]>,
  encoding: string,
): Entry[] {
  const unplaced = new Set(overrides.keys());
  const overridden = (name: string) =>
    (unplaced.delete(name) ? (overrides.get(name) ?? []) : []).map((value): Entry => [name, value]);
  const entries = controlsOf(form).flatMap((control) => {
    const name = control.attribute('name') ?? '';
    return overrides.has(name)
      ? overridden(name)
      : controlEntries(control, name, control === submitter, encoding);
  });
  const withCrlf = (text: string) => text.replace(/\r\n?|\n/g, '\r\n');
  return [...entries, ...[...unplaced].flatMap(overridden)].map(([name, value]) => [
    withCrlf(name),
    typeof value === 'string' ? withCrlf(value) : value,
  ]);
}

function controlEntries(control: Node, name: string, isPressed: boolean, encoding: string): Entry[] {
  const type = inputType(control);
  const isButton = control.is('button') || ['submit', 'image', 'reset', 'button'].includes(type ?? '');
  // In a browser, a button that is pressed has been enabled by a script, so its name is sent.
  if (isButton ? !isPressed : isDisabled(control)) return [];
  if (type === 'image') return ['x', 'y'].map((axis) => [name ? `${name}.${axis}` : axis, '0']);
  if (name === '') return [];
  const entries = controlValues(control, type, encoding).map((value): Entry => [name, value]);
  const directionName = control.attribute('dirname');
  const hasDirection =
    control.is('textarea') || /^(?:text|search|tel|url|email|password|hidden|submit)$/.test(type ?? '');
  return directionName && hasDirection ? [...entries, [directionName, directionOf(control)]] : entries;
}

function controlValues(control: Node, type: string | null, encoding: string): Entry[1][] {
  const value = control.attribute('value');
  if (control.is('select')) {
    return [...selectedOptions(control)].filter((option) => !isDisabled(option)).map(optionValue);
  }
  if (control.is('textarea')) return [rawText(control)];
  if (type === null) return [value ?? ''];
  if (type === 'checkbox' || type === 'radio') return isChecked(control) ? [value ?? 'on'] : [];
  if (type === 'file') return [new File([], '')];
  if (type === 'submit') return [value ?? 'Submit'];
  if (type === 'hidden' && control.attribute('name')?.toLowerCase() === '_charset_') {
    return [
      ENCODING_NAMES[encoding] ??
        (/^(?:windows|x-|gb1|mac)/.test(encoding) ? encoding : encoding.toUpperCase()),
    ];
  }
  return [inputValue(control, type)];
}

function optionValue(option: Node): string {
  return (
    option.attribute('value') ??
    rawText(Group.without(option, selectAll(option, 'script')))
      .replace(/[ \t\n\f\r]+/g, ' ')
      .replace(/^ | $/g, '')
  );
}

function directionOf(control: Node): string {
  const declaring = closest(control, (node) => /^(?:ltr|rtl)$/i.test(node.attribute('dir') ?? ''));
  return declaring?.attribute('dir')?.toLowerCase() ?? 'ltr';
}
