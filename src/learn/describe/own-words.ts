// Selectors that find an element by what its own text has on every page.

import type { Node } from '../../dom/node.js';
import { readableText } from '../../dom/text.js';
import { COST } from '../costs.js';
import { gist } from '../equality.js';
import { pageText } from '../page-text.js';
import { type Description, tagOf } from './compounds.js';
import type { Clues } from './label-text.js';
import { escapedRegex, stepString } from './syntax.js';

const LONGEST_TEXT = 1000;
const LONGEST_MEASURE = 50;
const MOST_LABELS = 12;
/** A label at the start of a line, or after a bar. */
const LABEL = /(?<=^|[|•·] )\p{L}[^:：\n|•·]{0,40}[:：]/gmu;
/** Before a figure or a dash, one word is a label even without a colon, as in `Tel. 555`. */
const OPENING = /^\p{L}{3,12}\.?(?= [+(#\p{Sc}]?\d| [-–] )/u;

/** A regex for codes that are grouped like this one, such as a phone number. Other texts have none. */
export function shapeOf(text: string): string | null {
  if (!/^[+(]?\d+(?:[ ()./-]{1,2}\d+){2,5}$/.test(text)) return null;
  return escapedRegex(text).replace(/\d+/g, '\\d+');
}

/** Selectors by a label within the element, by the unit of its number, or by the shape of its code. */
export function byOwnWords(node: Node, clues: Clues): Description[] {
  if (pageText(node.tree).lengthOf(node) > LONGEST_TEXT) return [];
  const text = readableText(node);
  const by = (step: string, words: string, cost: number) => ({
    selector: `${tagOf(node)}:${step}(${stepString(words)})`,
    cost,
  });
  const found: Description[] = (text.match(LABEL) ?? []).slice(0, MOST_LABELS).flatMap((label) => {
    // A value may begin with its label, but so does "Star Wars: A New Hope".
    const isInValue = clues.data.has(gist(text)) && !clues.resembles(label);
    if (isInValue && !clues.varies) return [];
    return { ...by('contains', label, isInValue ? COST.repeatedText : COST.label), label };
  });
  const opening = OPENING.exec(text)?.[0];
  if (opening && !clues.data.has(gist(text))) found.push(by('contains', opening, COST.repeatedText));
  const unit = text.length <= LONGEST_MEASURE && /\p{Sc}|(?<=\d ?)\p{Ll}{2,12}(?!\p{L})/u.exec(text)?.[0];
  if (unit) found.push(by('contains', unit, COST.shape));
  const shape = shapeOf(text);
  // The cells of a layout table around it have the code too, among other things.
  if (shape) found.push(by('matches', `^\\s*${shape}\\s*$`, COST.shape));
  return found;
}
