import { languageOf } from '../../dom/language.js';
import { describe, innerHtml } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { rawText } from '../../dom/text.js';
import { ParseError } from '../../errors.js';
import { readJson } from '../../parse/json/read.js';
import { isLinkedData } from '../../selector/steps/embedded.js';
import { asciiLower, detach } from '../../support/strings.js';
import { jsonKind, readJsonValue } from '../json-value.js';
import { andThen, Missing, type Reader } from '../lookup.js';
import { decimalMark, readNumber } from '../numbers.js';
import { absoluteUrl, readLink } from '../values.js';
import type { FieldType, Spec } from './schema.js';

/** For each type, a reader of nodes. `text` reads the field's text, attribute or capture. */
export const TYPES: Record<FieldType, (text: Reader<string>, spec: Spec) => Reader<unknown>> = {
  string: (text) => text,
  number: (text, spec) => (node) => {
    if (readsWholeNode(spec) && jsonKind(node) === 'number') return exactNumber(node);
    return andThen(text(node), (value) => readNumber(value, () => spec.locale ?? pageLocale(node, spec)));
  },
  boolean: (text, spec) => (node) => {
    if (!readsWholeNode(spec)) {
      return spec.regex === undefined
        ? node.has(asciiLower(spec.attribute as string))
        : !(text(node) instanceof Missing);
    }
    return jsonKind(node) === 'bool'
      ? readJsonValue(node)
      : jsonKind(node) !== 'null' && jsonKind(node) !== 'undefined';
  },
  url: (text, spec) => (node) =>
    andThen(
      readsWholeNode(spec) ? readLink(node) : andThen(text(node), (value) => absoluteUrl(node, value)),
      (url) => url.href,
    ),
  html: () => (node) => detach(innerHtml(node)) || new Missing(() => `${describe(node)} is empty.`),
  json: (text, spec) => (node) => {
    if (readsWholeNode(spec) && node.kind >= Kind.Json) return readJsonValue(node);
    // Readable text would collapse the whitespace inside strings.
    const source = readsWholeNode(spec) && rawText(node).trim() !== '' ? rawText(node) : text(node);
    try {
      return andThen(source, (json) => readJsonValue(readJson(json, node)));
    } catch (error) {
      if (error instanceof ParseError) return new Missing(() => error.message, true);
      throw error;
    }
  },
};

function readsWholeNode({ attribute, regex }: Spec): boolean {
  return attribute === undefined && regex === undefined;
}

/**
 * Metadata should have a decimal point in any language, and often does not. So there only such a language
 * settles it.
 */
function pageLocale(node: Node, { attribute }: Spec): string | null {
  const language = languageOf(node);
  const { host } = node.tree;
  const isMetadata = attribute?.toLowerCase() === 'content' || (host !== null && isLinkedData(host));
  return isMetadata && decimalMark(language) !== '.' ? null : language;
}

function exactNumber(node: Node): unknown {
  const value = readJsonValue(node);
  return Number.isFinite(value) ? value : readNumber(rawText(node), () => null);
}
