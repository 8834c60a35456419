import { sha256 } from '../../support/hash.js';
import type { Notes } from '../store/store.js';

/** Something that went wrong in a crawl without failing a page. */
export interface CrawlWarning {
  /** What it is about, for programs. Unlike the message, it never changes between releases. */
  readonly code:
    | 'no-links'
    | 'off-hosts'
    | 'no-rows'
    | 'empty-field'
    | 'same-redirect'
    | 'host-down'
    | 'max-pages'
    | 'max-depth'
    | 'unfinished';
  readonly message: string;
}

type Code = CrawlWarning['code'];

/** A few old addresses of one page are usual. This many is more often a login or a "not found" page. */
const MANY_REDIRECTS = 5;

/**
 * What the pages so far say about the recipe. One page may raise a doubt, such as a selector that finds
 * nothing, and any other may clear it. Both are stored as notes, so they hold across runs and workers.
 */
export class Findings {
  private readonly known: Map<string, string>;
  private unsaved: Notes[number][] = [];
  private readonly told = new Set<string>();
  private readonly landings = new Map<string, number>();

  constructor(
    notes: Notes,
    readonly warn: (warning: CrawlWarning) => void,
  ) {
    this.known = new Map(notes);
  }

  has(name: string): boolean {
    return this.known.has(name);
  }

  note(name: string, text = ''): void {
    if (this.known.has(name)) return;
    this.known.set(name, text);
    this.unsaved.push([name, text]);
  }

  /** Raises or clears a doubt about a part of the recipe. `message` is asked for only once. */
  observe(code: Code, subject: string, isFine: boolean, message: () => string): void {
    const doubt = `${code} ${subject}`;
    if (isFine) this.note(`! ${doubt}`);
    else if (!this.has(`! ${doubt}`) && !this.has(`? ${doubt}`)) this.note(`? ${doubt}`, message());
  }

  /** Counts a redirect to a page, after so many `uncounted` ones. Nothing clears this doubt, so it is told at once. */
  countRedirect(key: string, shown: string, uncounted = 0): void {
    const count = (this.landings.get(key) ?? uncounted) + 1;
    this.landings.set(key, count);
    if (count !== MANY_REDIRECTS) return;
    const message = `At least ${count} pages redirect to ${shown}. If that is a login or an error page, add a "forbid" selector for it, so that those pages fail and can be tried again.`;
    this.note(`? same-redirect ${sha256(key)}`, message);
    this.tell(`? same-redirect ${sha256(key)}`, message);
  }

  /** The notes that the store has not been given yet. */
  takeUnsaved(): Notes {
    const notes = this.unsaved;
    this.unsaved = [];
    return notes;
  }

  /** Warns of each doubt that nothing has cleared. `notes` are those of all workers. */
  conclude(notes: Notes): void {
    const all = new Map([...this.known, ...notes]);
    for (const [name, message] of all) {
      if (name.startsWith('? ') && !all.has(`! ${name.slice(2)}`)) this.tell(name, message);
    }
  }

  private tell(name: string, message: string): void {
    if (!this.told.has(name)) this.warn({ code: name.split(' ')[1] as Code, message });
    this.told.add(name);
  }
}
