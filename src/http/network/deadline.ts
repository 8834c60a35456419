/** The longest delay that `setTimeout` takes: 24 days. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** The reason of a call's abort when its time is up. */
export class TimeUp extends Error {}

/** A call's clock and its abort signal, which fires when the time is up or one of the caller's signals does. */
export class Deadline {
  private readonly controller = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private endsAt = 0;
  private isDisposed = false;
  /** The rejections of the races under way. A listener on the signal for each would cost more. */
  private readonly racing = new Set<(reason: unknown) => void>();
  private readonly unsubscribe: (() => void)[];

  constructor(
    private readonly timeout: number,
    signals: readonly AbortSignal[],
  ) {
    this.unsubscribe = signals.map((signal) => onAbort(signal, () => this.abort(signal.reason)));
    this.restart();
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  get remaining(): number {
    return this.endsAt - performance.now();
  }

  /** Starts the clock anew. A download does so at each sign of life. */
  restart(time = this.timeout): void {
    this.stop();
    this.endsAt = performance.now() + time;
    if (this.isDisposed) return;
    this.timer = setTimeout(() => this.abort(new TimeUp()), Math.min(time, LONGEST_DELAY));
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  /** Waits for something with the clock stopped. */
  async outside<Result>(work: Promise<Result>): Promise<Result> {
    const { remaining } = this;
    this.stop();
    try {
      return await this.race(work);
    } finally {
      this.restart(remaining);
    }
  }

  /** Waits for something that may not heed the signal itself, until the signal fires. */
  race<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.signal.aborted) reject(this.signal.reason);
      this.racing.add(reject);
      work.then(resolve, reject).then(() => this.racing.delete(reject));
    });
  }

  async sleep(time: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await this.race(
      new Promise((resolve) => {
        timer = setTimeout(resolve, Math.min(time, LONGEST_DELAY));
      }),
    ).finally(() => clearTimeout(timer));
  }

  dispose(): void {
    this.isDisposed = true;
    this.stop();
    for (const unsubscribe of this.unsubscribe) unsubscribe();
  }

  private abort(reason: unknown): void {
    for (const reject of this.racing) reject(reason);
    this.controller.abort(reason);
  }
}

const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls `listener` when the signal fires, at once if it has, and returns what undoes that.
 * All share one real listener, since Node.js warns when many calls wait on one signal.
 */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  if (signal.aborted) listener();
  const waiting = listeners.get(signal) ?? new Set();
  if (!listeners.has(signal)) {
    listeners.set(signal, waiting);
    signal.addEventListener('abort', notifier(waiting), { once: true });
  }
  waiting.add(listener);
  return () => waiting.delete(listener);
}

/** Made apart from `onAbort`, so that it holds no call's variables for as long as the signal lives. */
function notifier(waiting: ReadonlySet<() => void>): () => void {
  return () => {
    for (const listener of waiting) listener();
  };
}
