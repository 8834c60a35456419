import { lazyPackage } from '../../support/lazy.js';
import { HttpError } from '../errors.js';

type Parse = typeof import('robots-parser').default;
const robotsParser = lazyPackage<Parse>('robots-parser');

/** RFC 9309 lets a file be kept for a day. A failure to get it is kept only long enough to spare the server. */
const KEEP_FILE = 24 * 60 * 60 * 1000;
const KEEP_FAILURE = 30_000;

interface Known {
  readonly rules: Promise<ReturnType<Parse>>;
  expires: number;
}

/** The robots.txt of each origin that a client has visited. */
export class Robots {
  private readonly origins = new Map<string, Known>();

  /**
   * Throws unless `agent` may fetch the URL, and returns the milliseconds of its `Crawl-delay`.
   * `fetch` gets the file's text: nothing if there is no file, and an error if the server cannot say.
   */
  async check(
    url: URL,
    shown: string,
    agent: string,
    fetch: (file: URL) => Promise<string>,
  ): Promise<number> {
    const file = new URL('/robots.txt', url.origin);
    if (url.pathname === file.pathname) return 0;
    const rules = await this.rulesOf(file, fetch).catch((cause: Error) => {
      throw new HttpError(
        'robots',
        `${shown} counts as disallowed, because its robots.txt is unreachable. ${cause.message}`,
        { url: shown, cause },
      );
    });
    const product = /^[\w-]+/.exec(agent)?.[0];
    if (rules.isDisallowed(withPlainCharacters(url.href), product)) {
      throw new HttpError(
        'robots',
        `${file} disallows ${shown}. To fetch it all the same, set the option robots to false.`,
        { url: shown },
      );
    }
    return Math.max(rules.getCrawlDelay(product) ?? 0, 0) * 1000;
  }

  private rulesOf(file: URL, fetch: (file: URL) => Promise<string>): Known['rules'] {
    const present = this.origins.get(file.origin);
    if (present && present.expires > Date.now()) return present.rules;
    const rules = fetch(file).then((text) => robotsParser()(file.href, withPlainCharacters(text)));
    const known = { rules, expires: Date.now() + KEEP_FILE };
    this.origins.set(file.origin, known);
    rules.catch(() => {
      known.expires = Date.now() + KEEP_FAILURE;
    });
    return rules;
  }
}

/** RFC 9309 compares `%7E` and `~` as equal, which robots-parser does not. */
function withPlainCharacters(text: string): string {
  return text.replace(/%[2-7][\da-f]/gi, (escaped) =>
    /[\w.~-]/.test(decodeURIComponent(escaped)) ? decodeURIComponent(escaped) : escaped,
  );
}
