// Compiled, never run, by types.test.ts.

import type { HtmlNode } from 'shaman-ts';
import { expectTypeOf } from 'vitest';

declare const page: HtmlNode;

const rows = page.getTable('table', {
  columns: {
    Name: { selector: 'a', type: 'url' },
    Price: { type: 'number', optional: true },
    Note: {},
    Tag: 'b',
  },
});
expectTypeOf(rows).toEqualTypeOf<{ Name: string; Price: number | null; Note: string; Tag: string }[]>();
expectTypeOf(page.getTable({ columns: { Tags: { each: 'a' } } })).toEqualTypeOf<{ Tags: string[] }[]>();
expectTypeOf(page.getPairs('dl')).toEqualTypeOf<Record<string, string>>();

// @ts-expect-error: an unknown option
page.getTable('table', { columns: { Name: { selecter: 'a' } } });
// @ts-expect-error: columns need their headers
page.getTable('table', { header: false, columns: { Name: {} } });
