import { ShamanError } from '../../errors.js';
import { HttpError } from '../errors.js';
import { parseRobots, type RobotsRules } from './robots-rules.js';

const PATH = '/robots.txt';

/** RFC 9309 lets a file be kept for a day. A failure to get it is kept only long enough to spare the server. */
const KEEP_FILE = 24 * 60 * 60 * 1000;
const KEEP_FAILURE = 30_000;

/** Gets the file's text: nothing if there is no file, and an error if the server cannot say. */
type Fetch = (file: URL, signal: AbortSignal) => Promise<string>;

/** Waits for the rules for as long as a call may. */
export type Wait = (rules: Promise<RobotsRules>) => Promise<RobotsRules>;

interface Known {
  readonly rules: Promise<RobotsRules>;
  readonly abandon: AbortController;
  /** How many calls wait for the file; `null` once it has come or failed. */
  waiting: number | null;
  expires: number;
  hasFailed?: boolean;
}

/** The robots.txt of each origin that a client has visited. */
export class Robots {
  private readonly origins = new Map<string, Known>();

  /** Throws unless `agent` may fetch the URL, and returns the milliseconds of its `Crawl-delay`. */
  async check(url: URL, shown: string, agent: string, fetch: Fetch, wait: Wait): Promise<number> {
    if (url.pathname === PATH) return 0;
    const { origin } = url;
    const rules = await this.rules(origin, fetch, wait).catch((cause) => {
      if (!(cause instanceof ShamanError)) throw cause;
      throw new HttpError('robots', `${cause.message} Without that file, ${shown} counts as disallowed.`, {
        url: shown,
        cause,
      });
    });
    if (!rules.allows(url, agent)) {
      throw new HttpError(
        'robots',
        `${origin}${PATH} disallows ${shown}. To fetch it all the same, set the option robots to false.`,
        { url: shown },
      );
    }
    return rules.crawlDelay(agent);
  }

  /** Lets the next call ask again for a file that could not be had. A crawl has its own times for that. */
  forgetFailure(origin: string): void {
    if (this.origins.get(origin)?.hasFailed) this.origins.delete(origin);
  }

  /** Calls share one fetch, which is given up when the last of them has left. */
  private async rules(origin: string, fetch: Fetch, wait: Wait): Known['rules'] {
    const present = this.origins.get(origin);
    const known =
      present && present.expires > Date.now() ? present : this.start(new URL(PATH, origin), fetch);
    if (known.waiting === null) return known.rules;
    known.waiting++;
    return wait(known.rules).finally(() => {
      if (known.waiting === null || --known.waiting > 0) return;
      this.origins.delete(origin);
      known.abandon.abort();
    });
  }

  private start(file: URL, fetch: Fetch): Known {
    const abandon = new AbortController();
    const rules = fetch(file, abandon.signal).then(parseRobots);
    const known: Known = { rules, abandon, waiting: 0, expires: Number.POSITIVE_INFINITY };
    const keep = (hasFailed: boolean) => () =>
      Object.assign(known, {
        waiting: null,
        hasFailed,
        expires: Date.now() + (hasFailed ? KEEP_FAILURE : KEEP_FILE),
      });
    rules.then(keep(false), keep(true));
    this.origins.set(file.origin, known);
    return known;
  }
}
