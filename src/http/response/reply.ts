import type { Page } from '../../dom/page.js';
import { pageUrl } from '../../dom/urls.js';
import type { Stored } from '../network/cache.js';
import type { Orders } from '../request/metaparameters.js';
import type { Plan, Request } from '../request/plan.js';
import { Content } from './content.js';
import { headerOf } from './head.js';

/** A whole response. */
export interface Received extends Stored {
  /** The body, its codings undone. */
  readonly bytes: Buffer;
  readonly fromCache: boolean;
}

/** The content of a response, with the request that led to it. */
export class Reply extends Content {
  constructor(
    readonly request: Request,
    readonly received: Received,
    orders: Orders,
    private readonly plan: Plan,
  ) {
    super(received.bytes, headerOf(received, 'content-type'), orders, plan.secrets.show(request.url));
  }

  protected page(encoding: string): Page {
    const { status, headers, fromCache, retrievedAt } = this.received;
    const { limits, secrets } = this.plan;
    return {
      url: pageUrl(this.request.url),
      // Bound, since a closure made here would keep the body's bytes alive for as long as the page.
      discretion: { url: this.shownUrl, mask: secrets.mask.bind(secrets) },
      encoding,
      limits,
      response: { status, headers, encoding, fromCache, retrievedAt },
    };
  }
}
