// Finds the text that is most like a value which is not there.

import { readableText } from '../../dom/text.js';
import { lazy } from '../../support/lazy.js';
import { cheapest } from '../costs.js';
import { collapsed, type Scalar } from '../equality.js';
import type { Origin, Scope, Source } from '../lesson.js';
import { pageText } from '../page-text.js';
import { isUrl } from './needles.js';
import { sourcesOf } from './sources.js';

const levenshtein = lazy<typeof import('fastest-levenshtein')>(() => require('fastest-levenshtein'));

/** Only so many characters of each text are compared. */
const COMPARED = 120;
/** What a character around the value counts for, where one that differs within it counts for 1. */
const SURPLUS_WEIGHT = 0.25;

function textsIn({ root, from, to }: Source, value: Scalar): string[] {
  const page = pageText(root.tree);
  const nodes = page.texts(from, to);
  const parents = new Set(
    nodes.flatMap(({ parent }) => (parent?.firstElement && page.lengthOf(parent) < COMPARED ? parent : [])),
  );
  const wanted = isUrl(value) ? /^(?:href|src|content)$/ : /^(?:content|datetime|value)$/;
  return [
    ...nodes.map(({ data }) => data),
    ...[...parents].map((node) => readableText(node)),
    ...page.attributesIn(from, to).flatMap(({ name, value }) => (wanted.test(name) ? value : [])),
  ];
}

/** A date is seldom written in ISO 8601, and a link seldom with its host. */
function spellingsOf(value: Scalar): string[] {
  const text = collapsed(String(value));
  if (isUrl(value)) return [text, text.replace(/^\w+:\/\/[^/]*/, '')];
  const [, year, day] = /^(\d{4})-\d\d-(\d\d)/.exec(text) ?? [];
  return year ? [text, `${Number(day)} ${year}`] : [text];
}

export function mostSimilarText(value: Scalar, scope: Scope, from: Origin): string | null {
  const comparable = (text: string) => text.slice(0, COMPARED).toLowerCase();
  const spellings = spellingsOf(value).map(comparable);
  const texts = new Set(
    sourcesOf(scope, { from, data: new Set() }).flatMap((source) => textsIn(source, value).map(collapsed)),
  );
  const scored = [...texts].filter(Boolean).flatMap((text) =>
    spellings.map((wanted) => {
      const start = comparable(text);
      const surplus = Math.max(0, start.length - wanted.length);
      const distance = levenshtein().distance(wanted, start) - surplus * (1 - SURPLUS_WEIGHT);
      return { text, cost: distance / wanted.length };
    }),
  );
  return cheapest(scored, 1)[0]?.text ?? null;
}
