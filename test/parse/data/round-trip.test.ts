// The frameworks' own serialisers write random graphs, and each must read back as it was.

import { stringify, uneval } from 'devalue';
import fc from 'fast-check';
import { encode } from 'turbo-stream';
import { expect, test } from 'vitest';
import { nuxtPage, stateOf, sveltePage, turboPage } from '../../helpers/page-data.js';

const key = fc.constantFrom('a', 'b-c', '0', '', 'length', 'class', '_1', 'Date');
const scalar = fc.oneof(
  fc.string({ unit: 'grapheme' }),
  fc.constantFrom('</script>', 'Set', 'P', true, false, null, undefined, Number.NaN, -Infinity, -0),
  fc.integer(),
  fc.double({ min: -1e9, max: 1e9 }),
  fc.date({ noInvalidDate: true }),
);

/** A few containers. A member is a scalar, or the index of any container, so there is sharing and there are cycles. */
const plans = fc.array(
  fc.record({
    kind: fc.constantFrom('object', 'array', 'map', 'set'),
    members: fc.array(fc.tuple(key, fc.oneof(fc.record({ scalar }), fc.record({ index: fc.nat() }))), {
      maxLength: 4,
    }),
  }),
  { minLength: 1, maxLength: 5 },
);

const EMPTY = { object: () => ({}), array: () => [], map: () => new Map(), set: () => new Set() };

function graphOf(plan) {
  const containers = plan.map(({ kind }) => EMPTY[kind]());
  for (const [at, { kind, members }] of plan.entries()) {
    for (const [name, member] of members) {
      const value = 'index' in member ? containers[member.index % plan.length] : member.scalar;
      if (kind === 'object') containers[at][name] = value;
      else if (kind === 'array') containers[at].push(value);
      else if (kind === 'map') containers[at].set(name, value);
      else containers[at].add(value);
    }
  }
  return { root: containers[0] };
}

/** What the manual says that a value becomes. */
function plain(value, around = []) {
  if (value instanceof Date) return value.toJSON();
  if (typeof value !== 'object' || value === null) return value;
  if (around.includes(value)) return undefined;
  const inner = (member) => plain(member, [...around, value]);
  if (Array.isArray(value) || value instanceof Set) return [...value].map(inner);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([name, member]) => [name, inner(member)]));
}

test.each([
  ["devalue's stringify", (graph) => nuxtPage(stringify(graph))],
  ["devalue's uneval", (graph) => sveltePage(uneval(graph))],
  ['turbo-stream', async (graph) => turboPage(await new Response(encode(graph)).text())],
])('what %s writes is read back', async (_, pageOf) => {
  const survives = async (plan) => {
    const graph = graphOf(plan);
    expect(stateOf(await pageOf(graph))).toEqual([plain(graph)]);
  };
  await fc.assert(fc.asyncProperty(plans, survives), { seed: 15, numRuns: 300 });
});
