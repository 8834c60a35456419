import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { hasCode } from '../../support/files.js';
import { cutOff } from './faults.js';
import { wasReset } from './resets.js';

/** What one version of HTTP needs done to the bytes between undici and a server. Its methods may throw. */
export interface Mender {
  /** Whether no response is under way, so that the connection may end in any manner. */
  readonly isBetweenResponses: boolean;
  /** Whether the connection must not carry another request. */
  readonly isSpent: boolean;
  sending(chunk: string | Buffer): string | Buffer;
  received(bytes: Buffer): Iterable<Buffer>;
  /** The server has closed the connection. Throws if that cuts a response short. */
  ended(wasReset: () => boolean): void;
}

/** Stands between undici and a socket, so that a sloppy answer is mended as it comes and never asked for twice. */
export class MendedSocket<Kind extends Mender = Mender> extends Duplex {
  private isOver = false;
  private fault: Error | undefined;

  /** `tcp` is the connection under `socket`, or that socket itself. */
  constructor(
    private readonly socket: Socket,
    tcp: Socket,
    protected readonly mender: Kind,
    readonly alpnProtocol: string,
  ) {
    super({ decodeStrings: false, highWaterMark: 64 * 1024 });
    socket
      .on('data', (bytes: Buffer) => this.guarded(() => this.receive(bytes)))
      .on('end', () => this.finish(() => mender.ended(() => wasReset(tcp))))
      .on('close', () => this.finish(() => mender.ended(() => true)))
      .on('error', (error) =>
        this.finish(() => {
          // undici takes this one code for the regular end of a body without a length.
          throw hasCode(error, 'ECONNRESET') ? Object.assign(cutOff(), { cause: error }) : error;
        }),
      );
  }

  ref(): void {
    this.socket.ref();
  }

  unref(): void {
    this.socket.unref();
  }

  override read(size?: number): Buffer | null {
    if (this.fault) process.nextTick(() => this.failOnceRead());
    return super.read(size);
  }

  override _read(): void {
    this.socket.resume();
  }

  override _writev(chunks: { chunk: string | Buffer }[], done: () => void): void {
    this.socket.cork();
    for (const { chunk } of chunks) this.socket.write(this.mender.sending(chunk), 'latin1');
    this.socket.uncork();
    done();
  }

  override _final(done: () => void): void {
    this.socket.end();
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.isOver = true;
    this.socket.destroy();
    done(error);
  }

  protected endBetweenResponses(): void {
    // undici fails a whole response if the end reaches it while its reader is behind. An empty line, which
    // it reads only after that response, holds the end back until then.
    this.push('\r\n');
    this.push(null);
  }

  private receive(bytes: Buffer): void {
    for (const mended of this.mender.received(bytes)) if (!this.push(mended)) this.socket.pause();
    if (this.mender.isSpent) this.finish(() => {});
  }

  /** Ends the stream. If a response is under way, `check` first has its say. */
  private finish(check: () => void): void {
    this.guarded(() => {
      this.isOver = true;
      if (this.mender.isBetweenResponses) return this.endBetweenResponses();
      check();
      this.push(null);
    });
  }

  private guarded(action: () => void): void {
    try {
      if (!this.isOver) action();
    } catch (error) {
      this.isOver = true;
      this.fault = error as Error;
      this.socket.destroy();
      this.failOnceRead();
    }
  }

  /** What came before a fault still counts: a head with its cookies, or bytes that a download can go on from. */
  private failOnceRead(): void {
    if (this.readableLength === 0) this.destroy(this.fault);
  }
}
