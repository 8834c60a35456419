import type { Schema } from '../../read/records/schema.js';
import { isRecord } from '../../support/options.js';
import type { Findings } from './findings.js';

/**
 * Notes which fields of a record are empty, of those that may be: optional ones and lists. `hint` explains a
 * selector at the record's node, so nested records have none.
 */
export function observeFields(
  findings: Findings,
  schema: Schema,
  record: object,
  at: string,
  hint?: (selector: string) => string,
): void {
  for (const [name, field] of Object.entries(schema)) {
    if (typeof field === 'string') continue;
    const value: unknown = Reflect.get(record, name);
    const items = (field.each !== undefined && Array.isArray(value) ? value : [value]).filter(
      (item) => item !== null,
    );
    const path = `${at}.${name}`;
    if (field.optional || field.each !== undefined) {
      const selector = field.selector ?? field.each;
      findings.observe('empty-field', path, items.length > 0, () =>
        [`The field ${path} was empty on every page.`, selector && hint?.(selector)]
          .filter(Boolean)
          .join(' '),
      );
    }
    if (!field.fields || field.transform) continue;
    for (const item of items.filter(isRecord)) observeFields(findings, field.fields, item, path);
  }
}
