import { stat } from 'node:fs/promises';
import type { Node } from '../../dom/node.js';
import { nodeOf } from '../../page/html-node.js';
import { isRecord } from '../../support/options.js';
import { keepOrder } from '../../support/order.js';
import { readPage } from './files.js';

type Order = (value: unknown) => unknown;

/**
 * Makes what gives a record's keys the order in which its schema's file has them. As an object, the schema
 * has already lost the place of a key such as `2021`, so then the file is read again as nodes.
 */
export async function schemaOrder(schema: unknown, path: string, signal: AbortSignal): Promise<Order> {
  const canRecover = /"\d+":/.test(JSON.stringify(schema)) && path !== '-' && (await stat(path)).isFile();
  return canRecover ? orderBy(nodeOf(await readPage(path, {}, signal))) : (value) => value;
}

function orderBy(schema: Node): Order {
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
