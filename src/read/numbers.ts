import { describe } from '../dom/markup.js';
import type { Node } from '../dom/node.js';
import { rawText } from '../dom/text.js';
import { COMPUTED } from '../dom/views.js';
import { asciiLower, quote } from '../support/strings.js';
import { readNumber } from '../values/numbers/read.js';
import { audienceOf, languageOnce, sourceOf } from './digits/audience.js';
import { readDigits, readsWholeNode } from './digits/read.js';
import { jsonKind, readJsonValue } from './json-value.js';
import { Missing, type Reader } from './lookup.js';
import type { ValueOptions } from './values.js';

export interface NumberOptions extends ValueOptions {
  readonly locale?: string;
  readonly accounting?: boolean;
}

/** Reads the one number of a node. `text` reads its text, attribute or capture. */
export function numberReader(text: Reader<string>, options: NumberOptions): Reader<number> {
  const isWhole = readsWholeNode(options);
  const attribute = options.attribute === undefined ? null : asciiLower(options.attribute);
  const { accounting } = options;
  return (node) => {
    const written = text(node);
    if (written instanceof Missing) return written;
    const kind = isWhole ? jsonKind(node) : null;
    if (kind === 'expression') return isCode(node);
    const exact = kind === 'number' ? readJsonValue(node) : null;
    if (Number.isFinite(exact)) return exact as number;

    const source = sourceOf(node, attribute);
    // Not even the option `locale` changes what a JSON number or a computed one means.
    const locale =
      jsonKind(source.node) === 'number' || source.attribute === COMPUTED ? 'en' : options.locale;
    const language = languageOnce(node);
    const clues = { locale, language, accounting, audience: (digits: string) => audienceOf(source, digits) };
    return readDigits(node, written, source, options, (candidate) => readNumber(candidate, clues));
  };
}

function isCode(node: Node): Missing {
  return new Missing(
    () => `${describe(node)} is the code ${quote(rawText(node))}, whose value is not known.`,
    true,
  );
}
