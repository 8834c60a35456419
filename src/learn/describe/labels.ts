// Selectors that find an element by the label beside it.

import { headingRank } from '../../dom/headings.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { ownText, textBeside } from '../../dom/text.js';
import { selectFirst } from '../../selector/query.js';
import { COST } from '../costs.js';
import type { Scope } from '../lesson.js';
import { pageText } from '../page-text.js';
import { around, type Description, namesOf, tagOf } from './compounds.js';
import { asLabel, type Clues, labelCost } from './label-text.js';
import { attributeTest, stepString } from './syntax.js';

/** So many line breaks, spacers or colons may stand between a label and its value. */
const MOST_SPACERS = 2;
const MOST_COLUMNS = 30;

const lengthOf = (node: Node) => pageText(node.tree).lengthOf(node);

/** An icon stands for a label if its name, its file or its `alt` says what it shows. */
function asIcon(node: Node | null, clues: Clues): Description[] {
  if (!node || node.previousElement || lengthOf(node) > 0) return [];
  const picture = node.name === 'td' ? selectFirst(node, 'img') : null;
  if (picture) return around(asIcon(picture, clues), 'td:has(', ')');
  const names = namesOf(node, clues.data).filter(({ cost }) => cost < COST.passingName);
  const file = /[\w-]+\.\w+$/.exec(node.attribute('src')?.slice(-50) ?? '')?.[0];
  if (file && clues.resembles(file))
    names.push({ selector: `img${attributeTest('src', '$=', file)}`, cost: COST.label });
  const alt = node.attribute('alt') ?? '';
  const cost = labelCost(alt, null, clues);
  const byAlt = {
    selector: `img${attributeTest('alt', '=', alt)}`,
    cost: Math.min(cost ?? 0, COST.repeatedText),
  };
  return around(cost === null ? names : [...names, byAlt], '', '', COST.step * 2);
}

function byLabelBefore(node: Node, scope: Scope, clues: Clues, mayBeSeveral: boolean): Description[] {
  let path = ` + ${tagOf(node)}`;
  let label = node.previousElement;
  const icons = label && scope.holds(label) ? around(asIcon(label, clues), '', path) : [];
  let extra = COST.expectedTag;
  for (let skipped = 0; label && skipped < MOST_SPACERS && lengthOf(label) < 2; skipped++) {
    if (/[\p{L}\p{N}]/u.test(textBeside(label, 'previousSibling'))) return icons;
    path = ` + ${tagOf(label)}${path}`;
    label = label.previousElement;
    extra += COST.step;
  }
  if (!label || !scope.holds(label)) return icons;
  // What follows a heading is often more than one element.
  if (headingRank(label) > 0) extra += COST.looseLabel - COST.label;
  const labels = asLabel(label, clues, mayBeSeveral);
  // On another page, the list may be in several groups.
  const groups = mayBeSeveral && node.name === 'ul' ? around(labels, '', ' ~ ul', extra - COST.level) : [];
  return [...icons, ...groups, ...around(labels, '', path, extra)];
}

/** Selectors for an element by the label right before it, or right after it if the two are alone. */
export function byLabel(node: Node, scope: Scope, clues: Clues, mayBeSeveral: boolean): Description[] {
  const parent = node.parentElement;
  const holder = !parent || parent === scope.top ? ':scope' : tagOf(parent);
  const tag = tagOf(node);
  const byText = (text: string, selector: string, extra: number) => {
    const cost = labelCost(text, null, clues);
    return cost === null ? [] : [{ selector, cost: cost + extra }];
  };
  const before = textBeside(node, 'previousSibling').trim();
  if (/[\p{L}\p{N}]/u.test(before)) {
    return byText(before, `${holder}:first-after-text(${stepString(before)})`, COST.expectedTag);
  }
  const next = node.nextElement;
  if (node.previousElement || !parent) return byLabelBefore(node, scope, clues, mayBeSeveral);
  if (next) {
    const isPair = !next.nextElement && scope.holds(next);
    return isPair ? around(asLabel(next, clues), `${tag}:has(+ `, ')', COST.step * 3) : [];
  }
  const after = node.nextSibling?.kind === Kind.Text ? ownText(parent) : '';
  return byText(after, `${holder}:direct-text-is(${stepString(after)}) > ${tag}`, COST.step * 3);
}

/** Selectors for a cell by the header above it. They find nothing if the columns move. */
export function byColumn(cell: Node, scope: Scope, clues: Clues): Description[] {
  const row = cell.name === 'td' ? cell.parentElement : null;
  if (!row || row === scope.top) return [];
  const [above, path] = row.previousElement
    ? [row.previousElement, ') + tr > ']
    : [row.parent?.previousElement?.firstElement, ') + tbody > tr > '];
  const cells = row.children;
  const headers = above && scope.holds(above) && cells.length <= MOST_COLUMNS ? above.children : [];
  const header = headers[cells.indexOf(cell)];
  // Rows that each begin with a label are no header and its values.
  if (
    !header ||
    headers.length !== cells.length ||
    headers.length < 2 ||
    headers[0]?.name !== headers[1]?.name
  )
    return [];
  const column = `:nth-child(${cells.indexOf(cell) + 1})`;
  const start = row.previousElement ? 'tr:has(> ' : 'thead:has(';
  return around(asLabel(header, clues), start, `${column}${path}td${column}`, COST.step * 3);
}
