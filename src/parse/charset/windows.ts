import { isAscii } from 'node:buffer';

const WINDOW_BYTES = 16_384;
/** How far a window may grow to end between two words. */
const SLACK_BYTES = 1024;

/** The stretches of a document that are not all ASCII: where each starts, and its bytes as Latin-1. */
export function* windows(bytes: Buffer): Generator<[from: number, text: string]> {
  for (let from = 0, to = 0; from < bytes.length; from = to) {
    to = Math.min(from + WINDOW_BYTES, bytes.length);
    const limit = Math.min(to + SLACK_BYTES, bytes.length);
    // In no encoding that is guessed can a byte below `0` be a part of another character.
    while (to < limit && (bytes[to] as number) >= 0x30) to++;
    if (!isAscii(bytes.subarray(from, to))) yield [from, bytes.toString('latin1', from, to)];
  }
}
