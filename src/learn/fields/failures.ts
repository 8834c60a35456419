// The errors for examples that teach nothing.

import { maskQuotations, shownUrl } from '../../dom/page.js';
import { ExtractionError } from '../../errors.js';
import { quote } from '../../support/strings.js';
import type { Scalar } from '../equality.js';
import type { Lesson, Origin, Sample } from '../lesson.js';
import { mostSimilarText } from '../locate/nearest.js';
import { locate, type Place } from '../locate/places.js';
import { UNREADABLE } from './trial.js';

const MOST_SHOWN = 4;
const LONGEST_QUOTE = 120;

export function shown(value: unknown): string {
  if (typeof value === 'string') return quote(value, LONGEST_QUOTE);
  if (value === UNREADABLE) return 'a value that cannot be read';
  if (!Array.isArray(value)) return typeof value === 'object' && value ? 'a record' : String(value);
  return `[${value.slice(0, MOST_SHOWN).map(shown).join(', ')}${value.length > MOST_SHOWN ? ', …' : ''}]`;
}

/** An error that names the field and the page, with a line for each sentence. */
export function failure({ scope, path }: Sample, ...sentences: (string | false)[]): ExtractionError {
  const { page } = scope.top.tree;
  const url = shownUrl(page);
  const title = `Cannot learn the field ${path} from page ${scope.example + 1}${url ? ` at ${url}` : ''}`;
  const message = [title, ...sentences.filter(Boolean)].join('\n  ');
  return new ExtractionError(maskQuotations(page, message), { url, path });
}

/** A sentence that quotes the text which is most like a sample's value. */
export function nearestText({ scope, value }: Sample, from: Origin): string {
  const text = mostSimilarText(String(value), scope, from);
  return text === null ? 'There is no text there.' : `The nearest text is ${shown(text)}.`;
}

/** The places of an example's value. Throws if it has none. */
export function placesOf(sample: Sample<Scalar>, lesson: Lesson, isItem = false): Place[] {
  const { scope, value } = sample;
  const places = locate(value, scope, lesson, isItem);
  if (places.length > 0) return places;
  const { from } = lesson;
  const where = scope.isRow ? 'in its row' : from === 'both' ? 'on the page' : `in the page's ${from}`;
  const isElsewhere = from !== 'both' && locate(value, scope, { ...lesson, from: 'both' }, isItem).length > 0;
  throw failure(
    sample,
    `The value ${shown(value)} is not ${where}.`,
    nearestText(sample, from),
    isElsewhere && `It is in the ${from === 'data' ? 'markup' : 'data'}, which the option from leaves out.`,
  );
}

/** Where the selector that got furthest fails, and what it gives there. */
export interface Miss {
  readonly sample: Sample;
  readonly selector: string;
  readonly result: unknown;
}

export function noSelector(lesson: Lesson, miss?: Miss): ExtractionError {
  const sample = miss?.sample ?? (lesson.samples[0] as Sample);
  return failure(
    sample,
    `No one selector gives ${shown(sample.value)} here and fits the rest of the examples.`,
    miss !== undefined &&
      `The closest, \`${miss.selector || ':scope'}\`, gives ${miss.result === null ? 'nothing' : shown(miss.result)}.`,
    typeof sample.value !== 'object' && nearestText(sample, lesson.from),
  );
}
