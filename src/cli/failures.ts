import { SelectorError, ShamanError } from '../errors.js';
import { GuardError, HttpError, MetaparameterError } from '../http/errors.js';

export const Exit = {
  Success: 0,
  NoResult: 1,
  Usage: 2,
  Request: 3,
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
  [/set onConflict to 'rename' or 'overwrite'/, 'pass --on-conflict rename or overwrite'],
  [/set the option robots to false/, 'pass --no-robots'],
  [/ or the option timeout/, ''],
  [/The option "(proxy|redis|name)" of \w+/, '--$1'],
  [/\bmaxPages\b/, '--max-pages'],
  [/(?<!limits\.)\bmaxDepth\b/, '--max-depth'],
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

export function messageFor(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return `shaman-ts: ${ADVICE.reduce((text, [library, command]) => text.replace(library, command), message)}`;
}
