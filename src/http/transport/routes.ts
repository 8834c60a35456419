import { sha256 } from '../../support/hash.js';
import { pemText, type TlsOptions } from '../request/tls.js';
import { Route } from './route.js';

/** Some proxy services take a session's id in the login, so a program may name a new proxy with each call. */
const MAX_ROUTES = 1000;

/** The routes of a client, and whose turn it is in each list of proxies. */
export class Routes {
  private readonly routes = new Map<string, Route>();
  private readonly turns = new Map<string, number>();

  get(proxy: string | undefined, tls: TlsOptions | undefined): Route {
    const key = `${proxy} ${tls && keyOf(tls)}`;
    const route = this.routes.get(key) ?? new Route(proxy ? new URL(proxy) : null, tls ?? {});
    this.routes.set(key, route);
    // The oldest is only forgotten. Its requests go on, and its connections close when they have been idle.
    if (this.routes.size > MAX_ROUTES) this.routes.delete(this.routes.keys().next().value as string);
    return route;
  }

  /** The place in the list at which the next call starts. */
  takeTurn(proxies: readonly string[]): number {
    if (proxies.length < 2) return 0;
    if (this.turns.size > MAX_ROUTES) this.turns.clear();
    const key = proxies.join(' ');
    const turn = this.turns.get(key) ?? 0;
    this.turns.set(key, turn + 1);
    return turn;
  }

  async close(): Promise<void> {
    const open = [...this.routes.values()];
    this.routes.clear();
    await Promise.all(open.map(({ agent }) => agent.destroy()));
  }
}

function keyOf({ ca = [], cert = '', key = '', insecure = false, legacy = false }: TlsOptions): string {
  return sha256(JSON.stringify([[ca, cert, key].flat().map(pemText), insecure, legacy]));
}
