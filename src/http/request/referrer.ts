import type { Node, Tree } from '../../dom/node.js';
import { elementsNamed, remembered } from '../../dom/walk.js';
import { hasWord } from '../../support/strings.js';
import type { Outgoing } from './plan.js';

type Detail = 'url' | 'origin' | null;

/** What each referrer policy tells the same origin, another one, and one without TLS when the page had it. */
const POLICIES: Readonly<Record<string, readonly [same: Detail, other: Detail, downgrade: Detail]>> = {
  'no-referrer': [null, null, null],
  'same-origin': ['url', null, null],
  origin: ['origin', 'origin', 'origin'],
  'strict-origin': ['origin', 'origin', null],
  'origin-when-cross-origin': ['url', 'origin', 'origin'],
  'strict-origin-when-cross-origin': ['url', 'origin', null],
  'no-referrer-when-downgrade': ['url', 'url', null],
  'unsafe-url': ['url', 'url', 'url'],
};

export const DEFAULT_POLICY = 'strict-origin-when-cross-origin';

function lastPolicy(stated: readonly unknown[]): string | undefined {
  return stated
    .map((name) => String(name).trim().toLowerCase())
    .findLast((name) => Object.hasOwn(POLICIES, name));
}

const pagePolicy = remembered((tree: Tree): string => {
  const metas = elementsNamed(tree, 'meta').filter(
    (meta) => meta.attribute('name')?.toLowerCase() === 'referrer',
  );
  const header = String(tree.page.response?.headers['referrer-policy']).split(',');
  const outer = tree.host ? pagePolicy(tree.host.tree) : undefined;
  return lastPolicy([...header, outer, ...metas.map((meta) => meta.attribute('content'))]) ?? DEFAULT_POLICY;
});

/** The referrer policy of a form or a link. */
export function policyOf(source: Node): string {
  if (hasWord(source.attribute('rel')?.toLowerCase() ?? '', 'noreferrer')) return 'no-referrer';
  const own = source.attribute('referrerpolicy');
  return (own && lastPolicy([own])) || pagePolicy(source.tree);
}

/** The referrer of a request that a form or a link makes. */
export function referrerOf(source: Node): Outgoing['referrer'] {
  const { url } = source.tree.page;
  return url?.protocol.startsWith('http') ? { url, policy: policyOf(source), sendsOrigin: true } : undefined;
}

/** `Referer` and `Origin`, as a browser sends them. */
export function referrerHeaders({ url, method, referrer }: Outgoing): Record<string, string> {
  if (!referrer) return {};
  const from = referrer.url;
  const isDowngrade = from.protocol === 'https:' && url.protocol !== 'https:';
  const detail = POLICIES[referrer.policy]?.[from.origin === url.origin ? 0 : isDowngrade ? 2 : 1];
  const headers: Record<string, string> = {};
  if (detail) headers.referer = from.origin + (detail === 'url' ? from.pathname + from.search : '/');
  if (method !== 'GET' && method !== 'HEAD') {
    headers.origin = detail && referrer.sendsOrigin ? from.origin : 'null';
  }
  return headers;
}
