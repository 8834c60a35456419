// The stream of React Server Components, as Next.js's app router and other frameworks put it in a page.

import { ParseError } from '../../../errors.js';
import { rootsOf } from './flight-references.js';
import { readRows } from './flight-rows.js';
import { type Finding, isFault, orFault, type Piece, type StateFormat, valuesAfter } from './scripts.js';

const NEXT_PUSH = /\b__next_f(?:\s*\|\|\s*\[\]\s*\))?\.push\(/g;
/** React Router and Parcel push the text itself, or bytes that come from `atob`. */
const PLAIN_PUSH = /\b__FLIGHT_DATA(?:\s*\|\|=?\s*\[\]\s*\))?\.push\((?<bytes>Uint8Array\.from\()?/g;
const [TEXT_CHUNK, BINARY_CHUNK] = [1, 3];

/** A part of the stream, or `null` for one that cannot be read. */
type Chunk = string | Buffer | null;

export const flight: StateFormat = (scripts, budget) => [
  ...readStream(valuesAfter(scripts, NEXT_PUSH, budget), nextChunk),
  ...readStream(valuesAfter(scripts, PLAIN_PUSH, budget), plainChunk),
];

/** The other kinds of chunk start the stream and hold the state of a form. */
function nextChunk({ content }: Finding): Chunk {
  if (!Array.isArray(content)) return null;
  const [kind, data] = content;
  if (kind !== TEXT_CHUNK && kind !== BINARY_CHUNK) return '';
  if (typeof data !== 'string') return null;
  return kind === TEXT_CHUNK ? data : Buffer.from(data, 'base64');
}

function plainChunk({ content, match }: Finding): Chunk {
  if (typeof content !== 'string') return null;
  return match.groups?.bytes ? Buffer.from(content, 'latin1') : content;
}

function readStream(pushes: readonly Finding[], chunkOf: (push: Finding) => Chunk): Piece[] {
  const scripts = pushes.map(({ script }) => script);
  const [host] = scripts;
  if (!host) return [];
  const chunks = pushes.map(chunkOf);
  // A row may run through a broken chunk, so nothing after one can be trusted to start where a row does.
  const gap = chunks.indexOf(null);
  const rows = readRows(joined(gap < 0 ? chunks : chunks.slice(0, gap)), host);
  const roots = orFault(() => rootsOf(rows.values, host.tree.page.limits));
  const contents: Piece['content'][] = [roots, rows.faults].flat();
  if (gap >= 0) {
    const { content } = pushes[gap] as Finding;
    contents.push(
      isFault(content) ? content : new ParseError('A chunk is no text, so the stream ends there.'),
    );
  }
  return contents.map((content) => ({ scripts, content }));
}

/** Neighbouring texts are joined before they are encoded, since a chunk may end inside a surrogate pair. */
function joined(chunks: readonly Chunk[]): Buffer {
  const parts: Buffer[] = [];
  let text = '';
  for (const chunk of chunks) {
    if (typeof chunk === 'string') text += chunk;
    else if (chunk) {
      parts.push(Buffer.from(text), chunk);
      text = '';
    }
  }
  return Buffer.concat([...parts, Buffer.from(text)]);
}
