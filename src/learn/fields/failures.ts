// The errors for examples that teach nothing.

import { maskQuotations, shownUrl } from '../../dom/page.js';
import { readableText } from '../../dom/text.js';
import { ExtractionError } from '../../errors.js';
import { lazy } from '../../support/lazy.js';
import { quote } from '../../support/strings.js';
import { cheapest } from '../costs.js';
import { collapsed, type Scalar } from '../equality.js';
import type { Lesson, Origin, Sample } from '../lesson.js';
import { locate } from '../locate/places.js';
import { sourcesOf } from '../locate/sources.js';
import { pageText } from '../page-text.js';

const levenshtein = lazy<typeof import('fastest-levenshtein')>(() => require('fastest-levenshtein'));

const COMPARED = 120;

export function shown(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (!Array.isArray(value)) return typeof value === 'object' && value ? 'a record' : String(value);
  return `[${value.slice(0, 4).map(shown).join(', ')}${value.length > 4 ? ', …' : ''}]`;
}

export function failure({ scope, path }: Sample, problem: string, cause?: unknown): ExtractionError {
  const { page } = scope.top.tree;
  const url = shownUrl(page);
  const message = `Cannot learn the field ${path} from page ${scope.example + 1}${url ? ` at ${url}` : ''}\n${problem}`;
  return new ExtractionError(maskQuotations(page, message.replaceAll('\n', '\n  ')), { url, path, cause });
}

/** A sentence that quotes the text or the attribute which is most like a value. */
export function nearestText({ scope, value }: Sample, origin: Origin): string {
  const wanted = collapsed(String(value)).slice(0, COMPARED).toLowerCase();
  const texts = sourcesOf(scope, origin).flatMap(({ root, from, to }) => {
    const text = pageText(root.tree);
    const nodes = text.texts(from, to);
    const parents = new Set(
      nodes.flatMap(({ parent }) =>
        parent?.firstElement && text.lengthOf(parent) < COMPARED ? [parent] : [],
      ),
    );
    const attributes = text
      .attributesIn(from, to)
      .filter(({ name }) => /^(?:href|src|content|datetime)$/.test(name));
    return [
      ...nodes.map(({ data }) => data),
      ...[...parents].map((node) => readableText(node)),
      ...attributes.map(({ value }) => value),
    ];
  });
  const scored = [...new Set(texts.map(collapsed))].filter(Boolean).map((text) => {
    const start = text.slice(0, COMPARED).toLowerCase();
    // Text around the value counts for less than a difference within it.
    const surplus = Math.max(0, start.length - wanted.length);
    return { text, cost: levenshtein().distance(wanted, start) - surplus * 0.75 };
  });
  const [nearest] = cheapest(scored, 1);
  return nearest ? `The nearest text is ${quote(nearest.text, COMPARED)}.` : 'There is no text there.';
}

export function notFound(sample: Sample<Scalar>, lesson: Lesson): ExtractionError {
  const { scope, value } = sample;
  const { from } = lesson;
  const where = scope.isRow ? 'in its row' : from === 'both' ? 'on the page' : `in the page's ${from}`;
  const isElsewhere = from !== 'both' && locate(value, scope, { ...lesson, from: 'both' }).length > 0;
  const advice = isElsewhere
    ? `\nIt is in the ${from === 'data' ? 'markup' : 'data'}, which the option from leaves out.`
    : '';
  return failure(sample, `The value ${shown(value)} is not ${where}. ${nearestText(sample, from)}${advice}`);
}

/** The sample on which a selector that fits the earlier ones fails, and what it gives there. */
export interface Miss {
  readonly index: number;
  readonly selector: string;
  readonly result: unknown;
}

export function noSelector({ samples, from }: Lesson, miss: Miss | null): ExtractionError {
  const sample = (samples[miss?.index ?? 0] ?? samples[0]) as Sample;
  const given =
    typeof miss?.result === 'symbol' ? 'a value that cannot be read' : shown(miss?.result ?? 'nothing');
  const attempt = miss
    ? `\nThe closest, \`${miss.selector || ':scope'}\`, gives ${miss.result === null ? 'nothing' : given} here.`
    : '';
  const wanted = [sample.value].flat()[0];
  const nearest =
    typeof wanted === 'string' || typeof wanted === 'number'
      ? `\n${nearestText({ ...sample, value: wanted }, from)}`
      : '';
  const others = samples.length > 1 ? " here and the other examples' values too" : '';
  return failure(sample, `No one selector gives ${shown(sample.value)}${others}.${attempt}${nearest}`);
}
