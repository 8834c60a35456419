import { STATUS_CODES } from 'node:http';
import { describe } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { maskQuotations } from '../../dom/page.js';
import { readableText } from '../../dom/text.js';
import { handleOf } from '../../page/html-node.js';
import { diagnose } from '../../selector/explain/explain.js';
import { selectEvidence, selectFirst } from '../../selector/query.js';
import { quote } from '../../support/strings.js';
import { GuardError, HttpError } from '../errors.js';
import { headerOf } from '../network/head.js';
import type { Orders } from '../request/metaparameters.js';
import type { Secrets } from '../request/secrets.js';
import type { Reply } from './reply.js';

const ADVICE: Readonly<Record<number, string>> = {
  401: 'It needs a login: use a client that has one, or an Authorization header.',
  403: 'The site may want a login, or other headers such as User-Agent.',
  404: 'Check the URL.',
  429: "Slow down with the client's option perHost.",
};

export function hasSelectorGuards({ asserted, forbidden, errorSelectors }: Orders): boolean {
  return asserted.length + forbidden.length + errorSelectors.length > 0;
}

/** Throws if the final response of a request has an error status or fails a guard. */
export function checkReply(reply: Reply, orders: Orders, secrets: Secrets): void {
  const url = reply.shownUrl;
  const failed = (parameter: string, page: Node, problem: string) =>
    new GuardError(maskQuotations(page.tree.page, `${url} ${problem}`), {
      parameter,
      url,
      page: handleOf(page),
    });
  const checkForErrors = (page: Node) => {
    for (const selector of orders.errorSelectors) {
      const match = selectEvidence(page, selector);
      if (!match) continue;
      const text = quote(secrets.mask(readableText(match)) || describe(match), 500);
      throw failed('$error-selector', page, `shows an error, found by $error-selector=${selector}: ${text}`);
    }
  };

  const { status } = reply.received;
  // An error page has seldom the form that a token or a wrapper expects, so it is first looked at as it is.
  if (orders.errorSelectors.length > 0) checkForErrors(reply.anyDocument);
  if (status >= 400) throw statusError(reply, secrets);
  const isEmptyPage = reply.type === 'text/html' && reply.received.bytes.length === 0;
  if (orders.forbidHtml && (reply.kind === 'html' || isEmptyPage)) {
    throw failed(
      '$forbid-html',
      reply.document,
      `is an HTML page${titleOf(reply.document, secrets)}, which $forbid-html forbids. It may be asking for a login.`,
    );
  }
  if (!hasSelectorGuards(orders)) return;

  const page = reply.kind === 'binary' ? reply.anyDocument : reply.root;
  if (page !== reply.anyDocument) checkForErrors(page);
  for (const selector of orders.forbidden) {
    const match = selectEvidence(page, selector);
    if (match) {
      throw failed(
        '$forbid-selector',
        page,
        `has ${describe(match)}, which $forbid-selector=${selector} forbids.`,
      );
    }
  }
  for (const selector of orders.asserted) {
    if (selectEvidence(page, selector)) continue;
    const heading = `has no match for $assert-selector=${selector}${titleOf(page, secrets)}`;
    throw failed('$assert-selector', page, [heading, ...diagnose(page, selector)].join('\n  '));
  }
}

export function statusError(
  reply: Reply,
  secrets: Secrets,
  advice = ADVICE[reply.received.status],
): HttpError {
  const { shownUrl: url, received, request, anyDocument: page } = reply;
  const { status } = received;
  const retryAfter = headerOf(received, 'retry-after');
  const sentences = [
    `${request.method} ${url} gave ${`${status} ${STATUS_CODES[status] ?? ''}`.trim()}${titleOf(page, secrets)}.`,
    retryAfter && `Retry-After is ${quote(retryAfter)}.`,
    advice,
  ];
  return new HttpError('status', sentences.filter(Boolean).join(' '), { url, status, page: handleOf(page) });
}

function titleOf(page: Node, secrets: Secrets): string {
  const title = selectFirst(page, 'title');
  const text = title ? secrets.mask(readableText(title)) : '';
  return text && ` (titled ${quote(text)})`;
}
