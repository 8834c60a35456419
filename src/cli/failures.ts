import { SelectorError, ShamanError } from '../errors.js';
import { GuardError, HttpError, MetaparameterError } from '../http/errors.js';

export const Exit = {
  Success: 0,
  NoResult: 1,
  Usage: 2,
  Request: 3,
  HungUp: 129,
  Interrupted: 130,
  Terminated: 143,
} as const;
export type Exit = (typeof Exit)[keyof typeof Exit];

/** The command line, or a file that it names, is wrong. */
export class UsageError extends Error {}

/** The library's advice, and what it comes to on a command line. */
const ADVICE: readonly [library: RegExp, command: string][] = [
  [/pass the option url(?: when parsing)?/, 'pass --url'],
  [/use WebFile\.fromUrl\(url\)\.download\(folder\)/, 'use shaman-ts download'],
  [/For its name and size, use info\(\)\./, 'Leave out $method.'],
  [/set onConflict to 'rename' or 'overwrite'/, 'pass --on-conflict rename or overwrite'],
  [/set the option robots to false/, 'pass --no-robots'],
  [/raise \$timeout or the option timeout/, 'raise --timeout, or $timeout if the URL has one'],
  [/Download again, or give the option retries/, 'Download again'],
  [/with the client's option perHost/, 'with --delay'],
  [/use a client that has one, or an Authorization header/, "pass --cookies, or -H 'Authorization: …'"],
  [
    /a login, or other headers such as User-Agent/,
    'a login (--cookies), another --user-agent, or other headers (-H)',
  ],
  [
    /in the option tls\.ca, or accept any certificate with tls\.insecure/,
    'with --cacert, or accept any certificate with --insecure',
  ],
  [/Give one in the option tls, as tls\.cert and tls\.key/, 'Only the library can show one'],
  [
    /For an old server, set the option tls\.legacy;.*tls\.cert/,
    'Only the library can reach an old server, or show a client certificate',
  ],
  [/To ignore it, set the option proxy to false/, 'Correct it, or pass --proxy'],
  [/To allow it, raise the option limits\.\w+/, 'Only the library can raise that limit'],
  [/which the option from leaves out/, 'which --from leaves out'],
  [/^The option "regex"/, '--regex'],
  [/The option "(proxy|redis|name|state)" of \w+/, '--$1'],
  [/The option "fileName"/, '-o'],
  [/, an array of those, or false/, ''],
  [/The option "tls" cannot be used/, '--cacert cannot be used'],
  // A URL or a key may have these names too.
  [/(?<=\b(?:at|with|no) )maxPages\b/g, '--max-pages'],
  [/(?<=\b(?:beyond|with|no) )maxDepth\b/g, '--max-depth'],
];

export function exitFor(error: unknown): Exit {
  const code = error instanceof ShamanError ? error.code : '';
  if (error instanceof HttpError || error instanceof GuardError || code === 'redis') return Exit.Request;
  const isUsage = [UsageError, TypeError, SelectorError, MetaparameterError].some(
    (Class) => error instanceof Class,
  );
  return isUsage || ['missing-package', 'crawl-mismatch', 'no-crawl', 'crawl-locked'].includes(code)
    ? Exit.Usage
    : Exit.NoResult;
}

export function inCommandWords(message: string): string {
  return ADVICE.reduce((text, [library, command]) => text.replace(library, command), message);
}

export function messageFor(error: unknown): string {
  return `shaman-ts: ${inCommandWords(error instanceof Error ? error.message : String(error))}`;
}
