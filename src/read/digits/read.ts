// What numbers and dates share: from a node and a field's options to the text that a pure reader gets.

import { copiedFrom } from '../../dom/copies.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { remembered } from '../../dom/walk.js';
import { Refusal } from '../../values/refusal.js';
import { Missing } from '../lookup.js';
import type { ValueOptions } from '../values.js';
import type { Source } from './audience.js';
import { DigitText } from './text.js';

const mendsOf = remembered((node: Node) => new DigitText(node, 'seen').mends);

export function readsWholeNode({ attribute, regex }: ValueOptions): boolean {
  return attribute === undefined && regex === undefined;
}

/** Reads a value from `text`, which the field's options took from `node`, with regard to the elements in it. */
export function readDigits<Value>(
  node: Node,
  text: string,
  source: Source,
  options: ValueOptions,
  read: (text: string) => Value | Refusal,
): Value | Missing {
  const attempt = (candidate: string) => {
    const value = read(candidate);
    return value instanceof Refusal ? new Missing(() => value.reason(candidate), value.malformed) : value;
  };
  if (source.attribute !== null || !source.node.firstElement) return attempt(text);
  if (node.kind === Kind.Text || options.regex !== undefined) {
    const mends = mendsOf(source.node);
    return attempt(mends.size === 0 ? text : text.replace(/\d+/g, (run) => mends.get(run) ?? run));
  }

  const shown = copiedFrom(node);
  const seen = new DigitText(shown, 'seen').text.trim();
  const value = attempt(seen);
  if (!(value instanceof Missing)) return value;
  const heard = new DigitText(shown, 'heard').text.trim();
  const spoken = heard === seen ? value : attempt(heard);
  if (!(spoken instanceof Missing)) return spoken;
  // Hidden text stays in by default, but beside a dash or a word it is a key and no value.
  if (/^[\p{Sc}\s⁰¹²³⁴-⁹]*$/u.test(seen + heard) && !options.visible)
    return attempt(new DigitText(shown, 'all').text.trim());
  return value.malformed || !spoken.malformed ? value : spoken;
}
