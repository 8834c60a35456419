import { Host } from './host.js';

const LONGEST_TIMER = 60_000;

/** Chooses the host of the next visit. Those that are ready take turns, and none takes more than its share. */
export class Rotation {
  private readonly hosts = new Map<string, Host>();
  /** Hosts with work, by whether their time has come. */
  private readonly ready = new Set<Host>();
  private readonly resting = new Set<Host>();
  private readonly busy = new Set<Host>();
  private active = 0;
  private isClosed = false;

  constructor(
    private readonly concurrency: number,
    private readonly politeness: ConstructorParameters<typeof Host>[1],
    private readonly wake: () => void,
  ) {}

  get isIdle(): boolean {
    return this.active === 0;
  }

  get(name: string): Host {
    const host = this.hosts.get(name) ?? new Host(name, this.politeness);
    this.hosts.set(name, host);
    return host;
  }

  announce(name: string): void {
    const host = this.get(name);
    host.announcements++;
    if (host.hasWork) return;
    host.hasWork = true;
    this.review(host);
  }

  /** Starts a visit on the next host that may have one. */
  enter(): Host | null {
    const { concurrency, ready } = this;
    if (this.active >= concurrency) return null;
    const contenders = ready.size + [...this.busy].filter((host) => !ready.has(host)).length;
    // The last place is kept for a host that is only resting, so that slow pages elsewhere cannot hold it up.
    const isLast = this.resting.size > 0 && this.active === concurrency - 1;
    const share = isLast ? 1 : Math.ceil(concurrency / contenders);
    for (const host of ready) {
      if (!host.admits(share)) continue;
      ready.delete(host);
      ready.add(host);
      this.busy.add(host);
      this.active++;
      host.active++;
      return host;
    }
    return null;
  }

  leave(host: Host): void {
    this.active--;
    if (--host.active === 0) this.busy.delete(host);
    this.review(host);
  }

  /** Keeps a host from new visits for so many milliseconds. */
  rest(host: Host, time: number): void {
    host.readyAt = Math.max(host.readyAt, performance.now() + time);
    this.review(host);
  }

  close(): void {
    this.isClosed = true;
    for (const host of this.resting) clearTimeout(host.timer);
  }

  private review(host: Host): void {
    if (this.isClosed) return;
    const wait = host.readyAt - performance.now();
    clearTimeout(host.timer);
    if (host.hasWork && wait <= 0) this.ready.add(host);
    else this.ready.delete(host);
    if (host.hasWork && wait > 0) {
      this.resting.add(host);
      host.timer = setTimeout(() => this.review(host), Math.min(wait, LONGEST_TIMER));
    } else this.resting.delete(host);
    this.wake();
  }
}
