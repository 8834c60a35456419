/** The spacing after a first refusal, in milliseconds. */
const FIRST_SPACING = 50;
/** Each page that comes takes a little off the spacing, so the pace feels its way back up to the limit. */
const RELIEF = 0.99;
const FIRST_WAIT = 500;
const LONGEST_WAIT = 30_000;

/** How fast a host lets itself be asked, as learned from its answers of 429. */
export class Pace {
  /** The milliseconds to leave between two requests. */
  spacing = 0;
  /** How often in a row the host has refused, with no page in between. */
  refusals = 0;
  private pages = 0;
  private refusedAt = Number.NEGATIVE_INFINITY;

  succeeded(startedAt: number): void {
    this.pages++;
    if (startedAt > this.refusedAt) this.refusals = 0;
    this.spacing = this.spacing > 1 ? this.spacing * RELIEF : 0;
  }

  /** Returns how long the whole host is to wait. Requests that were under way together are one refusal. */
  refused(startedAt: number, retryAfter: number | null): number {
    if (startedAt < this.refusedAt) return retryAfter ?? 0;
    const backoff = Math.min(FIRST_WAIT * 2 ** this.refusals, LONGEST_WAIT);
    const wait = retryAfter || (retryAfter === 0 && this.refusals === 0 ? 0 : backoff);
    if (this.refusals === 0) {
      // A host that let many pages through needs little more. That also keeps stray refusals from adding up.
      const enough = (2 * wait) / Math.max(this.pages, 1);
      this.spacing = Math.max(
        this.spacing * 1.1,
        Math.min(Math.max(2 * this.spacing, FIRST_SPACING), enough),
      );
    }
    this.refusals++;
    this.pages = 0;
    this.refusedAt = performance.now();
    return wait;
  }
}
