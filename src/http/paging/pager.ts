import { outerHtml } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { readableText } from '../../dom/text.js';
import { linkReference, linkUrl, parseForeignUrl, withoutFragment } from '../../dom/urls.js';
import { jsonKind, readJsonValue } from '../../read/json-value.js';
import { extractionError, Missing } from '../../read/lookup.js';
import { compile, selectAll, selectFirst } from '../../selector/query.js';
import { sha256 } from '../../support/hash.js';
import { checkOptions, is, isRecord, type Rule } from '../../support/options.js';
import { quote } from '../../support/strings.js';
import { HttpError } from '../errors.js';
import { jsonText } from '../request/json-paths.js';
import { type Amendment, isFetchable, type Plan } from '../request/plan.js';
import { setParameter } from '../request/query.js';
import type { Reply } from '../response/reply.js';
import { nextInLinkHeader } from './link-header.js';
import {
  explained,
  isPagingParameter,
  type PagingValue,
  type Parameter,
  pagingParameter,
} from './parameter.js';

/**
 * How to get from a page to the next one: a selector of the link, a parameter whose value the page holds, a
 * parameter that counts up, or the `Link` header. `param` may be a metaparameter, such as `$json-post-cursor`.
 */
export type Next =
  | string
  | { readonly param: string; readonly from: string }
  | { readonly param: string; readonly while: string; readonly step?: number }
  | { readonly header: 'link' };

/** The next page: a link, with the node that it counts as coming from, or a new value in the same request. */
export type Turn = { readonly url: URL; readonly source: Node } | { readonly value: PagingValue };

const param: Rule = [
  'the name of a query parameter, or a metaparameter such as $post-page',
  isPagingParameter,
];
const FORMS: Readonly<Record<string, Record<string, Rule>>> = {
  header: { header: ["'link'", (value) => typeof value === 'string' && value.toLowerCase() === 'link'] },
  from: { param, from: is.string },
  while: {
    param,
    while: is.string,
    step: ['a whole number, 1 or more', (value) => Number.isSafeInteger(value) && Number(value) > 0],
  },
};

/** A match's link. One such as `li.next` may only hold it. */
export function linkIn(match: Node): { url: URL; source: Node } | null {
  const source = linkReference(match) === null ? (selectFirst(match, 'a[href]') ?? match) : match;
  const url = linkUrl(source);
  return url && isFetchable(url) ? { url, source } : null;
}

/** Finds each next page of a listing, for `paginate` and for crawls. */
export class Pager {
  /** The selector that it goes by; `null` for the header. */
  readonly selector: string | null;
  private readonly parameter: Parameter | null;

  /** Throws for a malformed `next`, which `owner` names. */
  constructor(
    private readonly next: Next,
    owner: string,
  ) {
    if (typeof next !== 'string') {
      const form = Object.keys(FORMS).find((name) => isRecord(next) && name in next);
      if (!form) {
        throw new TypeError(
          `${owner} must be a selector, { param, from }, { param, while } or { header: 'link' }.`,
        );
      }
      checkOptions(owner, next, FORMS[form] ?? {}, form === 'header' ? [form] : ['param', form]);
    }
    this.selector =
      typeof next === 'string' ? next : 'from' in next ? next.from : 'while' in next ? next.while : null;
    if (this.selector !== null) compile(this.selector);
    this.parameter = typeof next !== 'string' && 'param' in next ? pagingParameter(next.param) : null;
  }

  private get counts(): boolean {
    return typeof this.next !== 'string' && 'while' in this.next;
  }

  /** `plan` is that of the call which got `reply`. */
  after(reply: Reply, plan: Plan): Turn | null {
    const { next } = this;
    const source = reply.root;
    if (typeof next !== 'string' && 'header' in next) {
      const reference = nextInLinkHeader(reply.received);
      const url = reference === null ? null : parseForeignUrl(reference, reply.request.url);
      return url && isFetchable(url) ? { url, source } : null;
    }
    const match = selectFirst(source, this.selector as string);
    if (!match || typeof next === 'string') return match && linkIn(match);

    // The parameter goes where it was asked for. If it was not, it goes where a redirect or a form has led.
    const asked =
      plan.orders.formButton === undefined && plan.request.url.searchParams.has(next.param)
        ? plan.request
        : reply.request;
    const isLink = !next.param.startsWith('$') && asked.method === 'GET' && !asked.body;
    const current = () => this.parameter?.read(isLink ? { ...plan, request: asked } : plan);
    const value =
      'from' in next
        ? explained(next.param, () => cursorIn(match))
        : isNothing(match)
          ? null
          : countedOn(current(), next, match);
    if (!value || !isLink) return value && { value };
    const url = new URL(withoutFragment(asked.url));
    setParameter(url, next.param, [value.text], 'in place');
    return { url, source };
  }

  /** What puts a value into the request of the first page. */
  amendment(value: PagingValue): Amendment | undefined {
    return this.parameter?.write(value);
  }

  /**
   * What is the same for a page that only repeats the one before. A count has no end of its own, and a site
   * that repeats its last page may put a new token in each copy. So there, only what a reader sees is compared.
   */
  printOf({ root, received }: Reply): string {
    if (!this.counts) return sha256(received.bytes).slice(0, 24);
    const matches = selectAll(root, this.selector as string);
    const documents = new Set([root, ...matches.map(({ tree }) => tree.root)]);
    const texts = [...documents].map((document) => readableText(document));
    return sha256([...texts, ...[...matches, ...selectAll(root, 'img')].map(outerHtml)].join()).slice(0, 24);
  }

  /** Many sites answer the number after their last page with 404. */
  isPastTheEnd(error: unknown): boolean {
    return this.counts && error instanceof HttpError && (error.status === 404 || error.status === 410);
  }
}

/** JSON says that there is no more with `false`, `null` or an empty list, as often as by leaving a key out. */
function isNothing(node: Node): boolean {
  const kind = jsonKind(node);
  if (kind === 'array' || kind === 'object' || kind === 'string') return !node.firstChild;
  return kind === 'null' || kind === 'undefined' || (kind === 'bool' && readJsonValue(node) === false);
}

function cursorIn(node: Node): PagingValue | null {
  if (isNothing(node)) return null;
  const kind = jsonKind(node);
  const text =
    kind === 'array' || kind === 'object'
      ? jsonText(node)
      : node.is('input')
        ? (node.attribute('value') ?? '')
        : readableText(node);
  const isTyped = kind ? kind !== 'string' : /^(?:0|-?[1-9]\d*)$/.test(text);
  return text === '' ? null : { text, json: isTyped ? text : undefined };
}

function countedOn(
  current = '',
  { param: name, step = 1 }: { param: string; step?: number },
  match: Node,
): PagingValue {
  if (!/^-?\d*$/.test(current) || current === '-') {
    const problem = `The parameter ${name} is ${quote(current)}, which is no whole number to count on from.`;
    throw extractionError(match, undefined, new Missing(() => problem));
  }
  // A step above 1 counts items. Where those begin at 1, starting from 0 repeats one, but the reverse would lose one.
  const first = step > 1 ? 0 : 1;
  const count = String(BigInt(current || first) + BigInt(step));
  return { text: count.padStart(/^0\d/.test(current) ? current.length : 0, '0'), json: count };
}
