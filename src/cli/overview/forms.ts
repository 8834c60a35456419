import { inputType } from '../../dom/controls.js';
import type { Node } from '../../dom/node.js';
import { NOWHERE, resolveUrl } from '../../dom/urls.js';
import { controlsOf, isSubmitButton } from '../../http/forms/entries.js';
import { findButton } from '../../http/forms/press.js';
import { isFetchable } from '../../http/request/plan.js';
import { selectAll } from '../../selector/query.js';
import { type Finding, MOST_OF_A_PART } from './finding.js';
import { selectorOf } from './naming.js';

const MOST_FORMS = 60;

/** The forms that have something to fill in. Of several that are alike, such as one in each row, the first. */
export function forms(root: Node): Finding[] {
  const distinct = new Map<string, Node>();
  for (const form of selectAll(root, 'form').slice(0, MOST_FORMS).filter(canBeSent)) {
    const summary = describe(form);
    if (summary && !distinct.has(summary)) distinct.set(summary, form);
  }
  return [...distinct]
    .slice(0, MOST_OF_A_PART)
    .map(([summary, form]) => ({ selector: buttonFor(form, root), summary }));
}

/** A form that runs a script, writes a mail or closes a dialog makes no request. */
function canBeSent(form: Node): boolean {
  const url = resolveUrl(form, form.attribute('action') ?? '', NOWHERE);
  const isOnTheWeb = url !== null && isFetchable(url);
  return form.is('form') && isOnTheWeb && form.attribute('method')?.toLowerCase() !== 'dialog';
}

/** `$formbutton` takes its value for an id or a name first, and a page may have an element named `form`. */
function buttonFor(form: Node, root: Node): string {
  const selector = selectorOf(form, root);
  return findButton(root, selector) === form ? selector : `form:eq(${selectAll(root, 'form').indexOf(form)})`;
}

function describe(form: Node): string | null {
  const fields = controlsOf(form).filter((control) => control.attribute('name') && !isSubmitButton(control));
  const visible = fields.filter((control) => inputType(control) !== 'hidden');
  if (visible.length === 0) return null;
  const names = [...new Set(visible.map((control) => control.attribute('name')))].join(', ');
  const hidden = fields.length > visible.length ? ` and ${fields.length - visible.length} hidden` : '';
  const method = form.attribute('method')?.toUpperCase() === 'POST' ? 'POST' : 'GET';
  const action = form.attribute('action')?.replace(/[?#].*/s, '') || 'this page';
  return `${names}${hidden} → ${method} ${action}`;
}
