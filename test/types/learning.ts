// Compiled, never run, by types.test.ts.

import { type Example, type HtmlNode, learnSchema, type Schema } from 'shaman-ts';
import { expectTypeOf } from 'vitest';

declare const page: HtmlNode;

const schema = learnSchema([
  { page, record: { title: 'Barn owl', price: 1299, tags: ['night', 'farm'] } },
  { page, record: { title: 'Tawny owl', price: 850, tags: ['wood'] } },
]);
expectTypeOf(schema).toExtend<Schema>();
expectTypeOf(page.extract(schema)).toEqualTypeOf<{ title: string; price: number; tags: string[] }>();
expectTypeOf(page.extract({ ...schema, more: 'p' }).more).toEqualTypeOf<string>();

const nested = learnSchema([
  {
    page,
    record: {
      note: 'rare',
      seller: { name: 'Ada' },
      rows: [
        { size: 1, sold: true },
        { size: null, sold: false },
      ],
    },
  },
  { page, record: { note: null, seller: null, rows: [] } },
]);
expectTypeOf(page.extract(nested)).toEqualTypeOf<{
  note: string | null;
  seller: { name: string } | null;
  rows: { size: number | null; sold: boolean }[];
}>();

interface Bird {
  name: string;
  span?: number;
}
declare const saved: Example<Bird>[];
expectTypeOf(page.extract(learnSchema(saved))).toEqualTypeOf<{ name: string; span: number | null }>();
expectTypeOf(learnSchema([{ page, record: JSON.parse('{}') }])).toEqualTypeOf<Schema>();
expectTypeOf(page.findSelectors(1299, { from: 'data' })).toEqualTypeOf<string[]>();

// @ts-expect-error: a page is a node
learnSchema([{ page: '<h1>Owl</h1>', record: { title: 'Owl' } }]);
// @ts-expect-error: an unknown source
learnSchema(saved, { from: 'json' });
