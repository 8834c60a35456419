import { inputType } from '../../dom/controls.js';
import type { Node } from '../../dom/node.js';
import { controlsOf, isSubmitButton } from '../../http/forms/entries.js';
import { selectAll } from '../../selector/query.js';
import { type Finding, MOST_OF_A_PART } from './finding.js';
import { selectorOf } from './naming.js';

const MOST_FORMS = 60;

/** The forms that have something to fill in. Of several that are alike, such as one in each row, the first. */
export function forms(root: Node): Finding[] {
  const distinct = new Map<string, Node>();
  for (const form of selectAll(root, 'form').slice(0, MOST_FORMS)) {
    const summary = describe(form);
    if (summary && !distinct.has(summary)) distinct.set(summary, form);
  }
  return [...distinct]
    .slice(0, MOST_OF_A_PART)
    .map(([summary, form]) => ({ selector: selectorOf(form, root), summary }));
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
