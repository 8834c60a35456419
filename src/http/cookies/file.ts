import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Cookie, CookieJar } from 'tough-cookie';
import { ShamanError } from '../../errors.js';
import { decode } from '../../parse/charset.js';
import { codeOf } from '../../support/files.js';
import { asHeaderBytes } from '../request/headers.js';
import type { Sheet } from './formats/format.js';
import { emptyJson, jsonSheet } from './formats/json.js';
import { NETSCAPE_HEADING, netscapeSheet } from './formats/netscape.js';
import { type Change, isSame, merge, placeOf, type Row, rowOf } from './merge.js';
import { rewrite } from './rewrite.js';
import { isSendable } from './set-cookie.js';
import { fixExpiry, hasExpired, toughCookie } from './tough-cookie.js';

/** A jar that is read from a file, and whose changes are merged back into it. */
export class CookieFile {
  readonly jar: CookieJar;
  private readonly path: string;
  /** The jar's cookies by place, as they were when it was last read or saved. */
  private readonly saved = new Map<string, Cookie>();
  /** Our last write. As a rule the file still holds that at the next, and need not be parsed again. */
  private written: { content: Buffer; sheet: Sheet; rows: readonly Row[] } | undefined;
  private isMissing = false;
  private running: Promise<void> | null = null;
  private waiting: Promise<void> | null = null;

  /** The file is read at once, since a client hands out its jar without waiting. */
  constructor(private readonly name: string) {
    this.path = resolve(name);
    const sheet = this.open(this.readNow());
    const settings = { enableLooseMode: true, ...sheet.settings, cookies: [] };
    this.jar = toughCookie().CookieJar.deserializeSync(JSON.stringify(settings));
    for (const entry of sheet.entries) {
      const cookie = sheet.read(entry);
      if (cookie && isSendable(cookie) && !hasExpired(cookie)) void this.jar.store.putCookie(cookie);
    }
    this.record(this.changes());
  }

  /** Whether there is no need to save for a cookie that the jar has just taken. */
  agreesOn(cookie: Cookie): boolean {
    return !this.running && isSame(this.saved.get(placeOf(cookie)), hasExpired(cookie) ? undefined : cookie);
  }

  /** Saves the jar as it is now. All who ask while a write is running share the next one. */
  save(): Promise<void> {
    if (this.waiting) return this.waiting;
    const start = () => {
      this.waiting = null;
      this.running = this.write().finally(() => {
        this.running = null;
      });
      return this.running;
    };
    if (!this.running) return start();
    this.waiting = this.running.then(start, start);
    return this.waiting;
  }

  private async write(): Promise<void> {
    const changes = this.changes();
    if (changes.size === 0 && !this.isMissing) return;
    await rewrite(this.path, (content) => {
      const known = this.written?.content.equals(content) ? this.written : undefined;
      const sheet = known?.sheet ?? this.open(content);
      const rows = merge(sheet, known?.rows ?? sheet.entries.map((entry) => rowOf(sheet, entry)), changes);
      this.written = { content: sheet.print(rows.map(({ entry }) => entry)), sheet, rows };
      return this.written.content;
    }).catch((error) => Promise.reject(this.failure('save the cookies to', error)));
    this.record(changes);
    this.isMissing = false;
  }

  private changes(): Map<string, Change> {
    const changes = new Map<string, Change>();
    const gone = new Map(this.saved);
    // The store is in memory, and answers at once.
    this.jar.store.getAllCookies((_, cookies = []) => {
      for (const cookie of cookies) {
        if (hasExpired(fixExpiry(cookie))) continue;
        const place = placeOf(cookie);
        const before = this.saved.get(place);
        gone.delete(place);
        if (/[\u0100-\uffff]/.test(cookie.value)) cookie.value = asHeaderBytes(cookie.value);
        if (!isSame(before, cookie) && isSendable(cookie))
          changes.set(place, { before, after: cookie.clone() });
      }
    });
    for (const [place, before] of gone) changes.set(place, { before, after: undefined });
    return changes;
  }

  private record(changes: ReadonlyMap<string, Change>): void {
    for (const [place, { after }] of changes) {
      if (after) this.saved.set(place, after);
      else this.saved.delete(place);
    }
  }

  private readNow(): Buffer {
    try {
      const stats = statSync(this.path, { throwIfNoEntry: false });
      if (stats?.isFile()) return readFileSync(this.path);
      if (stats) throw this.refusal('it is no regular file');
      if (!statSync(dirname(this.path), { throwIfNoEntry: false })) {
        throw new ShamanError('cookie-file', `There is no folder ${dirname(this.name)} for the cookies.`);
      }
      this.isMissing = true;
      return Buffer.alloc(0);
    } catch (error) {
      throw this.failure('read the cookies from', error);
    }
  }

  private open(content: Buffer): Sheet {
    const { text, encoding } = decode(content, { syntax: 'text' });
    const isEmpty = text.trim() === '';
    if (isEmpty) return this.open(Buffer.from(/\.txt$/i.test(this.name) ? NETSCAPE_HEADING : emptyJson()));
    // A cookie in a `cookies.txt` is bytes, which need not be text in any encoding.
    const bytes = encoding === 'windows-1252' ? content : Buffer.from(text);
    const sheet = jsonSheet(text) ?? netscapeSheet(bytes.toString('latin1'));
    if (sheet) return sheet;
    throw this.refusal(
      /^\s*[[{]/.test(text) ? 'its JSON is malformed, or of another shape' : 'no line of it is a cookie',
    );
  }

  private refusal(reason: string): ShamanError {
    return new ShamanError(
      'cookie-file',
      `${this.name} is no cookie file of this release: ${reason}. It is left as it is. Name a Netscape cookies.txt, Playwright's state, or a new file.`,
    );
  }

  private failure(action: string, cause: unknown): unknown {
    if (cause instanceof ShamanError || !codeOf(cause)) return cause;
    return new ShamanError('cookie-file', `Cannot ${action} ${this.name}: ${(cause as Error).message}`, {
      cause,
    });
  }
}
