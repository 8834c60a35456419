// Learns a field that is true or false. No text on the page says "true", so the field's name leads the way.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { readableText } from '../../dom/text.js';
import { scanElements } from '../../dom/walk.js';
import { COST } from '../costs.js';
import { classesOf, namesOf, tagOf } from '../describe/compounds.js';
import type { Clues } from '../describe/label-text.js';
import { nameCost } from '../describe/names.js';
import { attributeTest, escapedName, stepString } from '../describe/syntax.js';
import { gist } from '../equality.js';
import type { Lesson, Sample, Scope, Source } from '../lesson.js';
import type { Place } from '../locate/places.js';
import { sourcesOf } from '../locate/sources.js';
import { pageText } from '../page-text.js';
import { fieldOf, type Learned, readerOf } from '../reading.js';
import { best, cluesOf, MOST_PROPOSERS, propose } from './candidates.js';
import { failure } from './failures.js';
import { firstMatch } from './trial.js';

/** In a scope this small, whatever the true examples have and the false ones lack is unlikely to be chance. */
const FEW_ROWS = 150;
const STATED = /^(?:true|false|yes|no|[01])$/i;

/** What an element has that might be the flag. */
function signsOf(
  node: Node,
  source: Source,
  { name: field }: Lesson,
  clues: Clues,
  takesAny: boolean,
): Place[] {
  const found: Place[] = [];
  const add = (evidence: string, steps: string, cost: number, attribute?: string) => {
    const options = { ...(attribute && { attribute }), type: 'boolean' as const };
    if (!takesAny && !clues.resembles(evidence)) return;
    const isNamed = gist(evidence).includes(gist(field.replace(/^(?:is|has)(?![a-z])/, '')));
    const doubt = isNamed ? 0 : clues.resembles(evidence) ? COST.partlyNamed : COST.passingName;
    found.push({ node, source, steps, options, cost: cost + source.cost + doubt });
  };
  const length = pageText(node.tree).lengthOf(node);
  const text = !node.firstElement && length <= 40 ? readableText(node) : '';
  if (/\p{L}/u.test(text) && !STATED.test(text)) add(text, `:text-is(${stepString(text)})`, COST.step);
  if (node.kind === Kind.Json || node.kind === Kind.Xml) {
    if (STATED.test(text)) add(node.name, '', 0);
    return found;
  }
  // A badge is short. A larger element is there on every page.
  if (length <= 40)
    for (const { selector } of namesOf(node, clues.data).slice(0, 2)) add(selector, '', COST.textBeside);
  for (const name of classesOf(node)) add(name, `.${name}`, nameCost(name, clues.data));
  for (const [name, value] of node.attributes) {
    if (value === '' || STATED.test(value)) add(name, `[${escapedName(name)}]`, COST.step, name);
    else if (
      /^(?:href|content|data-.*)$/.test(name) &&
      /^(?:https?:\/\/schema\.org\/)?[\w -]{1,30}$/.test(value)
    ) {
      const word = value.replace(/.*\//, '');
      add(word, attributeTest(name, word === value ? '=' : '$=', word), COST.step);
    }
  }
  return found;
}

function signsIn(scope: Scope, lesson: Lesson, clues: Clues): Place[] {
  return sourcesOf(scope, lesson).flatMap((source) => {
    const found: Place[] = [];
    const takesAny = clues.varies && source.to - source.from <= FEW_ROWS;
    scanElements(source.root.tree, source.from, source.to, undefined, (node) => {
      if (!/^(?:script|style)$/.test(tagOf(node)))
        found.push(...signsOf(node, source, lesson, clues, takesAny));
      return false;
    });
    return found;
  });
}

export function learnFlag(lesson: Lesson<boolean>): Learned {
  const { samples } = lesson;
  const clues = cluesOf(lesson);
  const affirming = samples.filter(({ value }) => value);
  const proposals = (affirming.length > 0 ? affirming : samples)
    .slice(0, MOST_PROPOSERS)
    .map(({ scope }) => propose(signsIn(scope, lesson, clues), scope, clues, 'item'));
  const [winner] = best(proposals, ({ selector, options }) => {
    const read = readerOf({ ...options, ...(selector && { selector }) });
    const fits = samples.every(({ scope, value }) => {
      const match = firstMatch(scope, selector);
      // With no true example, only a stated "false" shows that this is the flag.
      return match ? read(match) === value : !value && affirming.length > 0;
    });
    return fits ? { cost: 0 } : null;
  });
  if (winner) return fieldOf('selector', winner.selector, winner.options, false);
  throw failure(
    (affirming[0] ?? samples[0]) as Sample,
    affirming.length > 0
      ? 'No class, attribute, key or text that resembles its name is there just where it is true.'
      : 'It is false in every example, so nothing shows what true looks like.',
    affirming.length > 0 && 'Name the field after what the page shows, such as soldOut for "Sold out".',
  );
}
