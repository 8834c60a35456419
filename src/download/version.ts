// Which version of a remote file a response holds.

import { headerOf, parseContentType } from '../http/network/head.js';
import { isPartial, rangeOf } from '../http/network/ranges.js';
import { sha256 } from '../support/hash.js';
import type { Transfer } from './transfer.js';

/** What a resume must know of the first answer. It is stored as JSON. */
export interface Version {
  /** A strong ETag or a date, for `If-Range`. */
  readonly validator: string;
  readonly size: number | null;
  /** The name that the first answer suggested. A partial file of format 1 has none of these. */
  readonly name?: string;
  /** The values of `IDENTIFYING`. */
  readonly stated?: Readonly<Record<string, string>>;
  /** The request's headers that choose between variants, and a hash of their values, which may be secrets. */
  readonly varies?: readonly string[];
  readonly variant?: string;
}

/** A part need not repeat these, but where it does they must be the same. */
const IDENTIFYING = ['etag', 'last-modified', 'content-language', 'content-location', 'content-type'];
/** Servers choose by these without saying so in `Vary`. */
const ALWAYS_VARIES = ['accept', 'accept-language'];

/** The size of the whole file, if the response tells it. */
export function sizeOf(transfer: Transfer): number | null {
  const size = isPartial(transfer)
    ? rangeOf(transfer)?.total
    : (rangeOf(transfer)?.total ?? Number(headerOf(transfer, 'content-length')));
  return transfer.isVerbatim && Number.isSafeInteger(size) ? (size as number) : null;
}

/** `null` if the download could not be resumed. */
export function versionOf(transfer: Transfer, name: string): Version | null {
  const etag = headerOf(transfer, 'etag');
  const validator = etag?.startsWith('"') ? etag : headerOf(transfer, 'last-modified');
  if (!validator || !transfer.isVerbatim || transfer.request.method !== 'GET') return null;
  const varies = [
    ...ALWAYS_VARIES,
    ...(String(transfer.headers.vary ?? '')
      .toLowerCase()
      .match(/[^\s,]+/g) ?? []),
  ].filter((header) => header !== 'range' && header !== 'if-range');
  const stated = IDENTIFYING.flatMap((header) =>
    transfer.headers[header] ? [[header, statedIn(transfer, header)]] : [],
  );
  return {
    validator,
    size: sizeOf(transfer),
    name,
    stated: Object.fromEntries(stated),
    varies,
    variant: variantOf(transfer, validator, varies),
  };
}

/** Whether a response is of that version. A server may honour `Range` and ignore `If-Range`. */
export function isOfVersion(
  transfer: Transfer,
  { validator, size, stated, varies = [], variant }: Version,
): boolean {
  const earlier = stated ?? { [validator.startsWith('"') ? 'etag' : 'last-modified']: validator };
  // Variants share a date but not an ETag, so with an ETag a type that comes late is no other type.
  const mayGainType = validator.startsWith('"') && earlier['content-type'] === undefined;
  const isRestated = (header: string) =>
    (header === 'content-type' && mayGainType) ||
    [undefined, earlier[header]].includes(statedIn(transfer, header));
  const total = sizeOf(transfer);
  return (
    transfer.isVerbatim &&
    (stated ? IDENTIFYING : Object.keys(earlier)).every(isRestated) &&
    (size === null || total === null || size === total) &&
    (variant === undefined || variant === variantOf(transfer, validator, varies))
  );
}

/** The type of any bytes says nothing about which they are, and a charset is often left off a part. */
function statedIn(transfer: Transfer, header: string): string | undefined {
  const value = headerOf(transfer, header);
  if (header !== 'content-type') return value;
  const { type } = parseContentType(value);
  return type === '' || type.endsWith('/octet-stream') ? undefined : type;
}

/** Files that were published together share a date, so with that alone, the path after redirects counts too. */
function variantOf({ sent, request }: Transfer, validator: string, varies: readonly string[]): string {
  const path = validator.startsWith('"') ? null : request.url.pathname;
  return sha256(JSON.stringify([path, varies.map((header) => sent[header] ?? null)]));
}
