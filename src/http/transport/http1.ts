import { titleCase } from '../request/headers.js';
import { BadResponse, cutOff } from './faults.js';
import { type Framing, mendHead, readStatusLine } from './http1-head.js';
import type { Mender } from './mended-socket.js';

/** As in Chromium. It also bounds a line between chunks, and the trailers. */
export const MAX_HEAD_BYTES = 256 * 1024;

const LINE_FEED = 10;
const CHUNK_SIZE = /^[ \t]*([\da-f]+)[ \t]*(?:;.*)?$/is;
/** The headers that undici writes itself, in lower case. */
const OWN_HEADERS = /^(?:host|connection|content-length)(?=:)/gm;

/** Whether a status may mean that the server answers only over HTTP/2. Its connection is then given up. */
export function refusesHttp1(status: number): boolean {
  return status === 426 || status === 505;
}

type Phase = 'idle' | 'head' | 'body' | 'chunk-size' | 'chunk-end' | 'trailers';

/**
 * Follows the responses on an HTTP/1 connection, and rewrites the lines that undici would refuse. The bytes
 * of a body pass through untouched. There is no pipelining, so each request is answered before the next.
 */
export class Http1Mender implements Mender {
  isSpent = false;
  private phase: Phase = 'idle';
  private isToHead = false;
  /** The bytes to let through before the next line. */
  private remaining = 0;
  /** The start of a line whose end has yet to come. */
  private line = '';
  private headLines: string[] = [];
  private headBytes = 0;
  private isSloppy = false;

  get isBetweenResponses(): boolean {
    return this.phase === 'idle';
  }

  /** undici writes a request's head as a string, and its body as bytes. */
  sending(chunk: string | Buffer): string | Buffer {
    if (typeof chunk !== 'string') return chunk;
    this.phase = 'head';
    this.headBytes = 0;
    this.isToHead = chunk.startsWith('HEAD ');
    return chunk.replace(OWN_HEADERS, titleCase);
  }

  *received(bytes: Buffer): Generator<Buffer> {
    let passed = 0;
    let at = 0;
    try {
      while (at < bytes.length && this.phase !== 'idle') {
        if (this.remaining > 0) {
          at += this.passBody(bytes.length - at);
          continue;
        }
        const { written, mended } = this.takeLines(bytes, at);
        if (mended !== written) {
          if (at > passed) yield bytes.subarray(passed, at);
          if (mended !== '') yield Buffer.from(mended, 'latin1');
          passed = at + written.length;
        }
        at += written.length;
      }
    } finally {
      // What came before a fault still counts, such as a head with its cookies.
      if (at > passed) yield bytes.subarray(passed, at);
    }
    // After a sloppy answer, or bytes beyond its end, nobody can say where the next one would begin.
    this.isSpent = this.phase === 'idle' && (this.isSloppy || at < bytes.length);
  }

  ended(wasReset: () => boolean): void {
    if (this.remaining !== Number.POSITIVE_INFINITY || wasReset()) throw cutOff();
  }

  /** Returns how many of the available bytes belong to the body or to its chunk. */
  private passBody(available: number): number {
    const count = Math.min(this.remaining, available);
    this.remaining -= count;
    if (this.remaining === 0 && this.phase === 'body') this.phase = 'idle';
    return count;
  }

  /** Takes a line, or all of a head. One that needs no mending then stays in one piece with its body. */
  private takeLines(bytes: Buffer, from: number): { written: string; mended: string } {
    let [written, mended] = ['', ''];
    do {
      const start = from + written.length;
      const line = bytes.toString('latin1', start, bytes.indexOf(LINE_FEED, start) + 1 || bytes.length);
      written += line;
      mended += this.take(line);
    } while (this.phase === 'head' && from + written.length < bytes.length);
    return { written, mended };
  }

  /** Takes a line or a piece of one, and returns what to pass on for it. */
  private take(piece: string): string {
    this.line += piece;
    this.headBytes += piece.length;
    if (this.headBytes > MAX_HEAD_BYTES) throw new BadResponse('the headers are larger than 256 KiB');
    if (!piece.endsWith('\n')) return '';
    const whole = this.line;
    this.line = '';
    this.isSloppy ||= !whole.endsWith('\r\n');
    const line = whole.slice(0, whole.endsWith('\r\n') ? -2 : -1);
    return this.phase === 'head' ? this.headLine(line) : this.chunkLine(line);
  }

  private headLine(line: string): string {
    const { headLines } = this;
    if (line !== '') {
      if (headLines.push(line) === 1) readStatusLine(line); // What is not HTTP fails at once.
      return '';
    }
    if (headLines.length === 0) return '';
    this.headLines = [];
    const { status, framing, lines } = mendHead(headLines, this.isToHead);
    const head = lines.join('\r\n');
    this.isSloppy ||= status === 100 || refusesHttp1(status) || head !== headLines.join('\r\n');
    if (status < 200 && status !== 101) return '';
    this.startBody(framing);
    return `${head}\r\n\r\n`;
  }

  private startBody(framing: Framing): void {
    this.phase = framing === 'chunks' ? 'chunk-size' : framing === 0 ? 'idle' : 'body';
    this.remaining = framing === 'chunks' ? 0 : framing === 'close' ? Number.POSITIVE_INFINITY : framing;
    this.headBytes = 0;
  }

  private chunkLine(line: string): string {
    if (this.phase === 'trailers') {
      if (line !== '') return '';
      this.phase = 'idle';
      return '\r\n';
    }
    this.headBytes = 0;
    if (this.phase === 'chunk-end' && line === '') {
      this.phase = 'chunk-size';
      return '\r\n';
    }
    const digits = (this.phase === 'chunk-size' && CHUNK_SIZE.exec(line)?.[1]) || '';
    this.remaining = Number.parseInt(digits, 16);
    if (!Number.isSafeInteger(this.remaining)) throw new BadResponse('the response has a malformed chunk');
    this.isSloppy ||= /^[^;]*[ \t]/.test(line);
    this.phase = this.remaining === 0 ? 'trailers' : 'chunk-end';
    return `${digits}\r\n`;
  }
}
