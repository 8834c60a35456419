// Asking for the rest of a file, and telling whether the answer is that.

import type { Call } from '../http/call.js';
import { GuardError, HttpError } from '../http/errors.js';
import { traitsOf } from '../http/network/failures.js';
import { headerOf } from '../http/network/head.js';
import { isPartial, rangeOf } from '../http/network/ranges.js';
import type { Outgoing } from '../http/request/plan.js';
import { startTransfer, type Transfer } from './transfer.js';
import { isOfVersion, sizeOf, type Version } from './version.js';

/** The rest of a file from `offset`, or the whole of it. `null` means that the file must be asked for plainly. */
export async function askForRest(
  call: Call,
  request: Outgoing,
  version: Version,
  offset: number,
): Promise<{ transfer: Transfer; continues: boolean } | null> {
  const headers = { range: `bytes=${offset}-`, 'if-range': version.validator };
  const transfer = await startTransfer(call, { ...request, headers }).catch((error) => {
    if (mayBeAboutRange(error)) return null;
    throw error;
  });
  if (!transfer) return null;
  if (isRest(transfer, version, offset)) return { transfer, continues: true };
  // Some servers send only the rest and call it 200. The size that we know is all that tells the two apart.
  if (!isPartial(transfer) && version.size !== null && sizeOf(transfer) === version.size) {
    return { transfer, continues: false };
  }
  transfer.cancel();
  return null;
}

function isRest(transfer: Transfer, version: Version, offset: number): boolean {
  const range = rangeOf(transfer);
  const size = range?.total ?? version.size;
  if (range?.start !== offset || range.end < offset || size === null || range.end >= size) return false;
  const length = headerOf(transfer, 'content-length');
  return (
    (length === undefined || Number(length) === range.end + 1 - offset) && isOfVersion(transfer, version)
  );
}

/** Servers refuse a range with any status, with a notice, or by hanging up. One that is busy says so. */
function mayBeAboutRange(error: unknown): boolean {
  if (error instanceof GuardError) return true;
  if (!(error instanceof HttpError)) return false;
  if (error.code === 'network') return !traitsOf(error)?.wasNeverSent;
  return error.code === 'redirect' || (error.code === 'status' && error.status !== 429);
}
