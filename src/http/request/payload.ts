// Chooses a call's body, from its metaparameters or its options.

import { type Body, type Entry, encodeEntries, entriesOf, MULTIPART, URL_ENCODED } from './body.js';
import type { Orders } from './metaparameters.js';
import type { RequestOptions } from './options.js';
import type { Secrets } from './secrets.js';

export function hasOrderedBody({ postFields, jsonBody, rawBody }: Orders): boolean {
  return postFields.length > 0 || jsonBody !== undefined || rawBody !== undefined;
}

export function hasBody({ form, json, body }: RequestOptions): boolean {
  return form !== undefined || json !== undefined || body !== undefined;
}

export async function bodyOf(
  orders: Orders,
  options: RequestOptions,
  secrets: Secrets,
): Promise<(Body & { isForm?: true }) | null> {
  const ordered = hasOrderedBody(orders);
  const json = ordered ? orders.jsonBody?.toString() : JSON.stringify(options.json);
  if (json !== undefined) {
    JSON.parse(json, (_, value) => secrets.add(value));
    return { type: 'application/json', bytes: Buffer.from(json) };
  }
  const raw = ordered ? orders.rawBody : options.body;
  if (typeof raw === 'string') {
    for (const value of [raw, ...new URLSearchParams(raw).values()]) secrets.add(value);
  }
  if (raw !== undefined) {
    return {
      type: typeof raw === 'string' ? URL_ENCODED : 'application/octet-stream',
      bytes: Buffer.from(raw),
    };
  }
  if (!ordered && options.form === undefined) return null;

  const overridden = new Set(orders.postFields.map(([name]) => name));
  const entries: Entry[] = [
    ...entriesOf(options.form ?? {}).filter(([name]) => !overridden.has(name)),
    ...orders.postFields,
  ];
  for (const [, value] of entries) secrets.add(value);
  const hasUpload = entries.some(([, value]) => typeof value !== 'string');
  return { ...(await encodeEntries(entries, hasUpload ? MULTIPART : URL_ENCODED)), isForm: true };
}
