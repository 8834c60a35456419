import type { Transform } from 'node:stream';
import zlib, { crc32, createBrotliDecompress, createInflate, createInflateRaw, type Zlib } from 'node:zlib';
import { Source } from './source.js';
import { isZstd, zstdFrame } from './zstd.js';

type Decoder = (source: Source) => AsyncGenerator<Buffer>;

const OPTIONS = { chunkSize: 128 * 1024 };
/** Each coding multiplies the work that a few bytes can cause. No real response has more than two. */
const MAX_CODINGS = 5;
const [HAS_CHECK, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];

/** Node.js has this from version 22.15. */
const { createZstdDecompress } = zlib as { createZstdDecompress?: (options: object) => Transform & Zlib };

/** The compressed body is cut short or damaged. */
export class Corrupt extends Error {}

class UnknownCoding extends Corrupt {
  readonly code = 'NO_ZSTD';
}

const DECODERS: Readonly<Record<string, Decoder>> = {
  gzip: gunzip,
  'x-gzip': gunzip,
  br: (source) => run(createBrotliDecompress(OPTIONS), source),
  async *deflate(source) {
    const start = await source.peek(2);
    const hasHeader =
      start.length === 2 && (start.readUInt8(0) & 0x8f) === 8 && start.readUInt16BE() % 31 === 0;
    yield* run(hasHeader ? createInflate(OPTIONS) : createInflateRaw(OPTIONS), source);
  },
  async *zstd(source) {
    if (!isZstd(await source.peek(4))) throw new Corrupt('it is not in zstd format');
    if (!createZstdDecompress) throw new UnknownCoding();
    do {
      const frame = new Source(zstdFrame((count) => takeAll(source, count)));
      if ((await frame.peek(1)).length > 0) yield* run(createZstdDecompress(OPTIONS), frame);
    } while (isZstd(await source.peek(4)));
  },
};

export const ACCEPTED_CODINGS = createZstdDecompress ? 'gzip, deflate, br, zstd' : 'gzip, deflate, br';

/** The codings of a Content-Encoding header, in the order in which to undo them. A made-up one is left out. */
export function codingsOf(header: string | readonly string[] | undefined): string[] {
  const names = String(header).toLowerCase().split(',');
  return names
    .map((name) => name.trim())
    .filter((name) => Object.hasOwn(DECODERS, name))
    .reverse();
}

export function isGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
}

export function decompress(body: Source, codings: readonly string[]): Source {
  if (codings.length > MAX_CODINGS) throw new Corrupt(`it has more than ${MAX_CODINGS} codings`);
  return codings.reduce((source, coding) => new Source(decode(source, DECODERS[coding] as Decoder)), body);
}

async function* decode(source: Source, decoder: Decoder): AsyncGenerator<Buffer> {
  try {
    if ((await source.peek(1)).length > 0) yield* decoder(source);
    // Junk after the stream is ignored, but read: the transfer must still be whole.
    while (await source.next());
  } finally {
    void source.close();
  }
}

/**
 * zlib's own gzip reader cannot tell a missing trailer from missing data, and fails on trailing junk.
 * So the frames of RFC 1952 are read here, and zlib gets only the data between them.
 */
async function* gunzip(source: Source): AsyncGenerator<Buffer> {
  if (!isGzip(await source.peek(3))) throw new Corrupt('it is not in gzip format');
  do {
    await skipGzipHeader(source);
    let checksum = 0;
    for await (const chunk of run(createInflateRaw(OPTIONS), source)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    const trailer = await source.take(8);
    if (trailer.length >= 4 && trailer.readUInt32LE() !== checksum) {
      throw new Corrupt('its checksum is wrong');
    }
  } while (isGzip(await source.peek(3)));
}

async function takeAll(source: Source, count: number): Promise<Buffer> {
  const bytes = await source.take(count);
  if (bytes.length < count) throw new Corrupt('unexpected end of file');
  return bytes;
}

async function skipGzipHeader(source: Source): Promise<void> {
  const take = (count: number) => takeAll(source, count);
  const flags = (await take(10)).readUInt8(3);
  if (flags & HAS_EXTRA) await take((await take(2)).readUInt16LE());
  for (const field of [HAS_NAME, HAS_COMMENT].filter((flag) => flags & flag)) {
    const end = (await source.peek(4096)).indexOf(0);
    if (end < 0) throw new Corrupt(`its ${field === HAS_NAME ? 'file name' : 'comment'} does not end`);
    await take(end + 1);
  }
  if (flags & HAS_CHECK) await take(2);
}

/** Feeds an engine until its stream ends, and leaves the bytes after that in the source. */
async function* run(engine: Transform & Zlib, source: Source): AsyncGenerator<Buffer> {
  let sourceFailure: { error: unknown } | undefined;
  const feeding = (async () => {
    let fed = 0;
    for (let chunk = await source.next(); chunk; chunk = await source.next()) {
      fed += chunk.length;
      await new Promise((resolve) => engine.write(chunk, resolve));
      if (engine.bytesWritten < fed) {
        source.giveBack(chunk.subarray(chunk.length - (fed - engine.bytesWritten)));
        break;
      }
    }
    engine.end();
  })().catch((error) => {
    sourceFailure = { error };
    engine.destroy(error);
  });
  try {
    yield* engine;
  } catch (cause) {
    throw sourceFailure ? sourceFailure.error : new Corrupt((cause as Error).message, { cause });
  }
  await feeding;
  if (sourceFailure) throw sourceFailure.error;
}
