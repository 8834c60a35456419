import type { Page } from '../../dom/page.js';
import { pageUrl } from '../../dom/urls.js';
import type { Stored } from '../network/cache.js';
import { headerOf } from '../network/head.js';
import type { Orders } from '../request/metaparameters.js';
import type { Outgoing, Plan } from '../request/plan.js';
import { Content } from './content.js';

/** A whole response. */
export interface Received extends Stored {
  /** The body, its codings undone. */
  readonly bytes: Buffer;
  readonly fromCache: boolean;
}

/** For each fetched page, what a press on it must know of the call that got it. */
export const provenance = new WeakMap<Page, Pick<Plan, 'home' | 'credentials' | 'secrets'>>();

/** The content of a response, with the request that led to it. */
export class Reply extends Content {
  constructor(
    readonly request: Outgoing,
    readonly received: Received,
    orders: Orders,
    private readonly plan: Plan,
  ) {
    super(received.bytes, headerOf(received, 'content-type'), orders, plan.secrets.show(request.url));
  }

  protected page(encoding: string): Page {
    const { status, headers, fromCache, retrievedAt } = this.received;
    const { limits, secrets, home, credentials } = this.plan;
    const page = {
      url: pageUrl(this.request.url),
      // Bound, since a closure made here would keep the body's bytes alive for as long as the page.
      discretion: { url: this.shownUrl, mask: secrets.mask.bind(secrets) },
      encoding,
      limits,
      response: { status, headers, encoding, fromCache, retrievedAt },
    };
    provenance.set(page, { home, credentials, secrets });
    return page;
  }
}
