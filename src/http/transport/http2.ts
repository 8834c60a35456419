// HTTP/2 with one request at a time on a connection, so that what undici gets wrong can be kept from it.

import type { Socket } from 'node:net';
import { cutOff } from './faults.js';
import { MendedSocket, type Mender } from './mended-socket.js';

const FRAME_HEAD = 9;
const [DATA, HEADERS, RST_STREAM, GOAWAY, CONTINUATION] = [0, 1, 3, 7, 9];
const [END_STREAM, END_HEADERS] = [1, 4];
const INTERNAL_ERROR = 2;
/** As long as undici keeps an HTTP/1 connection. */
const IDLE_TIME = 4000;

/** Follows the frames of a connection, and changes those on which undici would lose a part of a body. */
class Http2Mender implements Mender {
  isBetweenResponses = true;
  private isLast = false;
  private isInHead = false;
  private lastEnded = 0;
  private lastWithData = 0;
  private held: Buffer = Buffer.alloc(0);

  get isSpent(): boolean {
    return this.isLast && this.isBetweenResponses && !this.isInHead;
  }

  sending(chunk: string | Buffer): string | Buffer {
    return chunk;
  }

  *received(more: Buffer): Generator<Buffer> {
    this.held = this.held.length > 0 ? Buffer.concat([this.held, more]) : more;
    while (this.held.length >= FRAME_HEAD && !this.isSpent) {
      const end = FRAME_HEAD + this.held.readUIntBE(0, 3);
      if (end > this.held.length) return;
      const frame = this.mend(this.held.subarray(0, end));
      this.held = this.held.subarray(end);
      if (frame) yield frame;
    }
  }

  /** Node.js would report the stream of a connection that closes as if it had ended. */
  ended(): void {
    throw cutOff();
  }

  private mend(frame: Buffer): Buffer | null {
    const type = frame.readUInt8(3);
    const stream = frame.readUInt32BE(5);
    const flags = frame.readUInt8(4);
    const hasNumber = frame.length >= FRAME_HEAD + 4;
    this.isInHead = (type === HEADERS || type === CONTINUATION) && !(flags & END_HEADERS);
    // undici would hang up at once, though the server still answers every stream up to the one that it names.
    if (type === GOAWAY && hasNumber) {
      if (!this.isBetweenResponses && frame.readUInt32BE(FRAME_HEAD) <= this.lastEnded) throw cutOff();
      this.isLast = true;
      return null;
    }
    if (stream <= this.lastEnded) return frame;
    // Node.js takes a reset without an error code for the end of the body.
    if (type === RST_STREAM && hasNumber) frame.writeUInt32BE(INTERNAL_ERROR, FRAME_HEAD);
    if (type === DATA) this.lastWithData = stream;
    if ((type !== DATA && type !== HEADERS) || !(flags & END_STREAM)) return frame;
    this.lastEnded = stream;
    this.isBetweenResponses = true;
    if (type === DATA || this.lastWithData !== stream) return frame;
    // At trailers, undici drops what its reader has yet to take. Without them, no later head can be decoded.
    this.isLast = true;
    this.isInHead = false;
    return Buffer.from([0, 0, 0, DATA, END_STREAM, ...frame.subarray(5, FRAME_HEAD)]);
  }
}

/** undici calls `ref` when it has a request for the connection, and `unref` once the answer is read or given up. */
export class Http2Socket extends MendedSocket<Http2Mender> {
  private isInUse = false;
  private hasEnded = false;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(socket: Socket, tcp: Socket) {
    super(socket, tcp, new Http2Mender(), 'h2');
    this.once('close', () => clearTimeout(this.idleTimer));
    this.rest();
  }

  override ref(): void {
    super.ref();
    if (this.isInUse) return;
    clearTimeout(this.idleTimer);
    this.isInUse = true;
    this.mender.isBetweenResponses = false;
  }

  override unref(): void {
    super.unref();
    if (!this.isInUse) return;
    this.isInUse = false;
    if (this.hasEnded || !this.mender.isBetweenResponses) this.destroy();
    else this.rest();
  }

  /** The end of the connection would fail a response that has come whole but has not all been read. */
  protected override endBetweenResponses(): void {
    this.hasEnded = true;
    if (!this.isInUse) this.destroy();
  }

  private rest(): void {
    this.idleTimer = setTimeout(() => this.destroy(), IDLE_TIME).unref();
  }
}
