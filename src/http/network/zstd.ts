import type { Source } from './source.js';

const FRAME = 0xfd2fb528;
const SKIPPABLE = 0x184d2a5;
const RUN_LENGTH_BLOCK = 1;

export function isZstd(start: Buffer): boolean {
  return start.length === 4 && (start.readUInt32LE() === FRAME || start.readUInt32LE() >>> 4 === SKIPPABLE);
}

/**
 * The bytes of the next frame, by RFC 8878; nothing for a skippable one. Node's decoder stops after one frame,
 * and takes one that is cut short for whole. `take` throws if the source has too little.
 */
export async function* zstdFrame(take: Source['take']): AsyncGenerator<Buffer> {
  const magic = await take(4);
  if (magic.readUInt32LE() !== FRAME) {
    for (let left = (await take(4)).readUInt32LE(); left > 0; )
      left -= (await take(Math.min(left, 65_536))).length;
    return;
  }
  const descriptor = await take(1);
  const flags = descriptor.readUInt8();
  const sizeBytes = flags >> 6 ? 1 << (flags >> 6) : flags & 0x20 ? 1 : 0;
  const dictionaryBytes = (1 << (flags & 3)) >> 1;
  yield Buffer.concat([magic, descriptor, await take((flags & 0x20 ? 0 : 1) + dictionaryBytes + sizeBytes)]);
  for (let isLast = false; !isLast; ) {
    const head = await take(3);
    const block = head.readUIntLE(0, 3);
    isLast = (block & 1) === 1;
    yield Buffer.concat([head, await take(((block >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : block >> 3)]);
  }
  if (flags & 4) yield await take(4);
}
