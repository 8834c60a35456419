/** The server's answer cannot be read as HTTP, even by a browser, or it is not whole. */
export class BadResponse extends Error {}

/** No connection was made, so the server is certain not to have seen the request. */
export class ConnectFailure extends Error {
  constructor(
    readonly stage: 'host' | 'proxy' | 'tls',
    override readonly cause: unknown,
  ) {
    super('No connection was made');
  }
}

/** A proxy would not carry the request. Unless the refusal `isFinal`, it may do so another time. */
export class ProxyRefusal extends Error {
  constructor(
    problem: string,
    readonly isFinal: boolean,
  ) {
    super(problem);
  }
}

export function loginRefused(answer = ''): ProxyRefusal {
  return new ProxyRefusal(`it wants a login, or refuses the one in its URL${answer && ` (${answer})`}`, true);
}

export function cutOff(): BadResponse {
  return new BadResponse('the connection closed before the response was complete');
}
