import { cutOff } from './faults.js';
import type { Mender } from './mended-socket.js';

const FRAME_HEAD = 9;
const [DATA, HEADERS, RST_STREAM] = [0, 1, 3];
const END_STREAM = 1;
const INTERNAL_ERROR = 2;

/**
 * Follows the frames of an HTTP/2 connection. Node.js reports a stream that is reset without an error code,
 * or whose connection closes, as if it had ended, and undici would deliver half a body as a whole one.
 */
export class Http2Mender implements Mender {
  readonly isSpent = false;
  readonly isBetweenResponses = false;
  /** The streams whose response has begun and not ended. */
  private readonly open = new Set<number>();
  private held: Buffer = Buffer.alloc(0);

  sending(chunk: string | Buffer): string | Buffer {
    return chunk;
  }

  received(more: Buffer): Buffer[] {
    const bytes = this.held.length > 0 ? Buffer.concat([this.held, more]) : more;
    let at = 0;
    while (at + FRAME_HEAD <= bytes.length) {
      const end = at + FRAME_HEAD + bytes.readUIntBE(at, 3);
      if (end > bytes.length) break;
      this.follow(bytes.subarray(at, end));
      at = end;
    }
    this.held = bytes.subarray(at);
    return at > 0 ? [bytes.subarray(0, at)] : [];
  }

  ended(): void {
    if (this.open.size > 0) throw cutOff();
  }

  private follow(frame: Buffer): void {
    const type = frame.readUInt8(3);
    const stream = frame.readUInt32BE(5);
    if (type === DATA || type === HEADERS) {
      if (frame.readUInt8(4) & END_STREAM) this.open.delete(stream);
      else this.open.add(stream);
    } else if (type === RST_STREAM && frame.length === FRAME_HEAD + 4 && this.open.delete(stream)) {
      frame.writeUInt32BE(INTERNAL_ERROR, FRAME_HEAD);
    }
  }
}
