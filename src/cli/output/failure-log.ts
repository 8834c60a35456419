import { resolve } from 'node:path';
import type { HttpError } from '../../http/errors.js';
import { Secrets } from '../../http/request/secrets.js';
import { codeOf } from '../../support/files.js';
import { Exit, exitFor, messageFor, UsageError } from '../failures.js';
import { warn } from '../terminal.js';
import { type Destination, openDestination } from './destination.js';

/** Where a failure happened. `url` is the page as it was given, so that it can be given again. */
export interface Place {
  readonly url?: string;
  /** Its line, in JSON Lines. */
  readonly line?: number;
  /** The page that linked there. */
  readonly from?: string;
}

/** Only its owner can read a new list of failures, since a URL there may hold a password. */
const PRIVATE = 0o600;

/** Reports the failures that do not stop a command: on standard error, and in the file of `--errors`. */
export class FailureLog {
  /** The highest exit status that any of them calls for. */
  exit: Exit = Exit.Success;
  /** How many there were of each cause, such as `status 404`. */
  readonly causes = new Map<string, number>();
  private readonly listed = new Set<string>();

  private constructor(private readonly file: Destination | null) {}

  /** The file is replaced when the command ends by itself, with an empty one if nothing has failed. */
  static async use(
    { errors: path, output }: { errors?: string; output?: string },
    signal: AbortSignal,
    run: (log: FailureLog) => Promise<Exit>,
  ): Promise<Exit> {
    if (path && output && path !== '-' && resolve(path) === resolve(output)) {
      throw new UsageError('-o and --errors cannot be the same file.');
    }
    const log = new FailureLog(path === undefined ? null : await openDestination(path, signal, PRIVATE));
    let exit: Exit | undefined;
    try {
      exit = await run(log);
      return exit;
    } finally {
      await log.file?.close(exit !== undefined ? 'done' : log.listed.size > 0 ? 'broken' : 'unused');
    }
  }

  async report(error: unknown, place: Place): Promise<void> {
    warn(withPlace(messageFor(error), place));
    await this.list(error, place);
  }

  raise(exit: Exit): void {
    this.exit = Math.max(this.exit, exit) as Exit;
  }

  /** Counts a failure and puts it in the file. A page with many failed rows is listed once. */
  private async list(error: unknown, { url, from }: Place): Promise<void> {
    const code = codeOf(error) || 'error';
    const status = code === 'status' ? (error as HttpError).status : null;
    const cause = status ? `status ${status}` : code;
    this.causes.set(cause, (this.causes.get(cause) ?? 0) + 1);
    this.raise(exitFor(error));
    if (!this.file || url === undefined || this.listed.has(url)) return;
    this.listed.add(url);
    const message = messageFor(error).replace(/^shaman-ts: /, '');
    await this.file.write(
      `${JSON.stringify({ url, code, status: status ?? undefined, error: message, from })}\n`,
    );
  }
}

/** Adds to a message's first line what it does not say by itself. */
function withPlace(message: string, { url, line, from }: Place): string {
  const address = url !== undefined && /^https?:[^\t]*$/i.test(url) ? URL.parse(url) : null;
  const remarks = [
    address && !message.includes(address.origin + address.pathname) && new Secrets().show(address),
    line && !message.includes('at line') && `line ${line}`,
    from && `linked from ${from}`,
  ].filter(Boolean);
  return remarks.length === 0 ? message : message.replace(/$/m, () => ` (${remarks.join(', ')})`);
}
