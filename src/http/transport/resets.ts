// A body without a length ends when its connection does. Only the socket can tell an end from a reset.

import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import { hasCode } from '../../support/files.js';

const SENDING = 'undici:client:sendHeaders';

/**
 * Whether a TCP connection that has just ended was in truth reset. Node.js reports a reset that arrives right
 * behind some data as a regular end, but unlike a closed connection, a reset one no longer has a peer.
 */
export function wasReset(socket: Socket): boolean {
  return socket.localPort !== undefined && socket.remoteAddress === undefined;
}

/**
 * Watches the connection on which someone else's dispatcher sends a request, through undici's diagnostics.
 * Requests for one URL at one time cannot be told apart there, so a reset of either counts for both.
 */
export class ResetWatch {
  sawReset = false;
  private readonly sockets: Socket[] = [];

  constructor(
    private readonly origin: string,
    private readonly path: string,
  ) {
    subscribe(SENDING, this.onSending);
  }

  stop(): void {
    unsubscribe(SENDING, this.onSending);
    for (const socket of this.sockets) socket.off('end', this.onEnd).off('error', this.onError);
  }

  private readonly onSending = (message: unknown) => {
    const { request, socket } = message as { request: { origin: unknown; path: string }; socket: Socket };
    const target = request.path.startsWith('/') ? URL.parse(String(request.origin))?.origin : '';
    if (target + request.path !== this.origin + this.path) return;
    this.sockets.push(socket.prependListener('end', this.onEnd).prependListener('error', this.onError));
  };

  private readonly onEnd = () => {
    this.sawReset ||= this.sockets.some((socket) => socket.readableEnded && wasReset(socket));
  };

  private readonly onError = (error: Error) => {
    this.sawReset ||= hasCode(error, 'ECONNRESET');
  };
}
