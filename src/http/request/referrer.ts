import type { Node } from '../../dom/node.js';
import { elementsNamed } from '../../dom/walk.js';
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

/** The referrer of a request that a form or a link makes. */
export function referrerOf(source: Node): Outgoing['referrer'] {
  const { tree } = source;
  if (!tree.page.url?.protocol.startsWith('http')) return undefined;
  const stated = [
    ...String(tree.page.response?.headers['referrer-policy']).split(','),
    ...elementsNamed(tree, 'meta').map(
      (meta) => meta.attribute('name')?.toLowerCase() === 'referrer' && meta.attribute('content'),
    ),
    source.attribute('referrerpolicy'),
    hasWord(source.attribute('rel')?.toLowerCase() ?? '', 'noreferrer') && 'no-referrer',
  ];
  const policy = stated
    .map((name) => String(name).trim().toLowerCase())
    .findLast((name) => Object.hasOwn(POLICIES, name));
  return { url: tree.page.url, policy: policy ?? 'strict-origin-when-cross-origin', sendsOrigin: true };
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
