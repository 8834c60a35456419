import type { Node } from '../dom/node.js';
import { Kind } from '../dom/storage.js';
import { COMPUTED } from '../dom/views.js';
import { asciiLower, compileRegex } from '../support/strings.js';
import { holdsData, sourceOf } from './digits/audience.js';
import { jsonKind } from './json-value.js';
import { Missing, type Reader } from './lookup.js';
import type { ValueOptions } from './values.js';

const FALSE = /^\s*(?:https?:\/\/schema\.org\/)?false\s*$/i;
/** These deny only where a flag is kept: `tabindex=0` and a badge that reads "No" are there all the same. */
const DENIAL = /^\s*(?:0|no|off)\s*$/i;
const FLAG_ATTRIBUTE = /^(?:data-|aria-|(?:content|value|autocomplete|translate)$)/;

/** Whether a node is there, with its attribute or capture, and does not itself say that it is false. */
export function booleanReader(
  text: Reader<string>,
  options: ValueOptions & { readonly selector?: string },
): Reader<boolean> {
  const { regex } = options;
  const attribute = options.attribute === undefined ? null : asciiLower(options.attribute);
  if (regex !== undefined) {
    const { source, flags } = typeof regex === 'string' ? compileRegex(regex) : regex;
    // Without a group, a regex only asks whether its words are there.
    const hasGroup = (new RegExp(`${source}|`, flags).exec('')?.length ?? 0) > 1;
    return (node) => {
      const captured = text(node);
      return !(captured instanceof Missing || (hasGroup && FALSE.test(captured)));
    };
  }
  return (node) => {
    if (attribute === null ? isNull(node) : !node.has(attribute)) return false;
    const value = (attribute === null && node.attribute('content')) || text(node);
    if (value instanceof Missing) return true;
    return !FALSE.test(value) && !(DENIAL.test(value) && holdsFlag(node, attribute, options.selector));
  };
}

function isNull(node: Node): boolean {
  return jsonKind(node) === 'null' || jsonKind(node) === 'undefined';
}

function holdsFlag(node: Node, attribute: string | null, selector: string | undefined): boolean {
  const source = sourceOf(node, attribute);
  if (source.attribute === COMPUTED) return true;
  if (source.attribute !== null)
    return source.node.kind === Kind.Xml || FLAG_ATTRIBUTE.test(source.attribute);
  // Without a selector there is no match to ask about, as for a table's cell.
  return selector === undefined || node.has('content') || holdsData(source);
}
