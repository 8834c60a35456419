import { onAbort } from './deadline.js';

interface Host {
  active: number;
  /** The earliest time at which the next request may start. */
  nextStart: number;
  /** In order of arrival, each with the delay that it leaves behind it. */
  readonly waiting: Map<() => void, number>;
  timer?: NodeJS.Timeout;
}

/** Makes the requests to each host take turns: so many at a time, and so far apart. */
export class HostQueue {
  private readonly hosts = new Map<string, Host>();

  constructor(
    private readonly concurrency = Number.POSITIVE_INFINITY,
    private readonly delay = 0,
  ) {}

  isNeeded(crawlDelay: number): boolean {
    return this.delay > 0 || crawlDelay > 0 || this.concurrency !== Number.POSITIVE_INFINITY;
  }

  /** Waits for a turn, and returns what ends it. The signal ends it too, or leaves the queue. */
  enter(name: string, crawlDelay: number, signal: AbortSignal): Promise<() => void> {
    const host = this.hosts.get(name) ?? { active: 0, nextStart: 0, waiting: new Map() };
    this.hosts.set(name, host);
    return new Promise((resolve, reject) => {
      let hasLeft = false;
      let unsubscribe = () => {};
      const leave = () => {
        if (hasLeft) return;
        hasLeft = true;
        unsubscribe();
        if (host.waiting.delete(start)) reject(signal.reason);
        else host.active--;
        this.advance(name, host);
      };
      const start = () => resolve(leave);
      host.waiting.set(start, Math.max(this.delay, crawlDelay));
      unsubscribe = onAbort(signal, leave);
      if (!hasLeft) this.advance(name, host);
    });
  }

  private advance(name: string, host: Host): void {
    clearTimeout(host.timer);
    for (const [start, delay] of host.waiting) {
      if (host.active >= this.concurrency || performance.now() < host.nextStart) break;
      host.waiting.delete(start);
      host.active++;
      host.nextStart = performance.now() + delay;
      start();
    }
    const pause = host.nextStart - performance.now();
    if (host.active >= this.concurrency) return;
    if (pause > 0 || host.waiting.size > 0) {
      host.timer = setTimeout(() => this.advance(name, host), Math.min(Math.max(pause, 0), 60_000));
      // With nobody waiting, the timer only forgets the host, which is no reason to stay alive.
      if (host.waiting.size === 0) host.timer.unref();
    } else if (host.active === 0) this.hosts.delete(name);
  }
}
