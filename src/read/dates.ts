import type { Node } from '../dom/node.js';
import { Kind } from '../dom/storage.js';
import { isHidden } from '../dom/visibility.js';
import { walk } from '../dom/walk.js';
import { asciiLower } from '../support/strings.js';
import { readNow } from '../values/dates/machine.js';
import { readDate } from '../values/dates/read.js';
import { Refusal } from '../values/refusal.js';
import { holdsData, languageOnce, sourceOf } from './digits/audience.js';
import { readDigits, readsWholeNode } from './digits/read.js';
import { Missing, type Reader } from './lookup.js';
import type { ValueOptions } from './values.js';

export interface DateOptions extends ValueOptions {
  readonly locale?: string;
  readonly now?: string | number | Date;
}

/** Reads the one date of a node, as ISO 8601. `text` reads its text, attribute or capture. */
export function dateReader(text: Reader<string>, options: DateOptions): Reader<string> {
  const isWhole = readsWholeNode(options);
  const attribute = options.attribute === undefined ? null : asciiLower(options.attribute);
  const { locale } = options;
  const given = options.now === undefined ? null : readNow(options.now);
  return (node) => {
    const language = languageOnce(node);
    const now = () => given ?? readNow(node.tree.page.response?.retrievedAt);
    const stated = isWhole ? statedDate(node, options.visible) : null;
    const exact =
      stated === null ? null : readDate(stated, { locale, language, now, isFromProgram: () => true });
    if (typeof exact === 'string') return exact;

    const written = text(node);
    if (written instanceof Missing) {
      return exact instanceof Refusal
        ? new Missing(() => exact.reason(stated ?? ''), exact.malformed)
        : written;
    }
    const source = sourceOf(node, attribute);
    const clues = { locale, language, now, isFromProgram: () => holdsData(source) };
    return readDigits(node, written, source, options, (candidate) => readDate(candidate, clues));
  };
}

/** The date that a node states for programs: its own, or the only `datetime` inside it. */
function statedDate(node: Node, visible = false): string | null {
  const own = node.attribute('datetime')?.trim() || node.attribute('content')?.trim();
  if (own || node.kind === Kind.Json) return own || null;
  const inner = new Set<string>();
  walk(node, (element) => {
    // On `ins` and `del` it is the time of an edit.
    const stated = element.is('ins') || element.is('del') ? null : element.attribute('datetime')?.trim();
    if (stated && !(visible && isHidden(element))) inner.add(stated);
    return inner.size < 2;
  });
  return inner.size === 1 ? [...inner].join() : null;
}
