import type { Node } from '../../dom/node.js';
import { isRecord } from '../../support/options.js';
import { keepOrder } from '../../support/order.js';

type Order = (value: unknown) => unknown;

/**
 * Makes what gives a record's keys the order in which its schema is written. As an object, the schema has
 * lost the place of a key such as `2021`, so this goes by its nodes.
 */
export function orderBy(schema: Node): Order {
  const keyOf = (member: Node) => member.attribute('key') as string;
  const keys = [...new Set(schema.children.map(keyOf))];
  const nested = schema.children.flatMap((field) => {
    const inner = field.children.findLast((option) => ['fields', 'columns'].includes(keyOf(option)));
    return inner ? [{ key: keyOf(field), order: orderBy(inner) }] : [];
  });
  return (value) => {
    for (const record of keepOrder([value].flat(2).filter(isRecord), keys)) {
      for (const { key, order } of nested) order(record[key]);
    }
    return value;
  };
}
