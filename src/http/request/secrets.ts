import { percentDecode } from '../../support/encodings.js';

const MASK = '***';
/** A shorter value turns up in unrelated text, where masking it would only garble the message. */
const SHORTEST_SECRET = 4;

/** Keeps what the caller gave in one call out of its errors. */
export class Secrets {
  private readonly fieldNames = new Set<string>();
  private readonly values = new Set<string>();

  add(value: unknown): void {
    if (typeof value === 'string' && value.length >= SHORTEST_SECRET) this.values.add(value);
  }

  addField(name: string, value: unknown): void {
    this.fieldNames.add(name);
    this.add(value);
  }

  /** A URL without credentials or fragment, and with form values masked: a GET form puts them in the query. */
  show(url: URL): string {
    const query = url.search.replace(/(?<=[?&])([^&=]*)=([^&]*)/g, (pair, name: string, value: string) => {
      const decode = (text: string) => percentDecode(text.replaceAll('+', ' '));
      const holdsSecret = [decode(value), decode(decode(value))].some((text) => this.mask(text) !== text);
      return holdsSecret || this.fieldNames.has(decode(name)) ? `${name}=${MASK}` : pair;
    });
    return `${url.protocol}${url.host ? `//${url.host}` : ''}${url.pathname}${query}`;
  }

  /** Text from a page, which may repeat what it was sent: as it is, from a URL, or in quotes. */
  mask(text: string): string {
    let masked = text;
    for (const value of [...this.values].sort((a, b) => b.length - a.length)) {
      const inForm = new URLSearchParams({ '': value }).toString().slice(1);
      const spellings = [
        value,
        inForm,
        encodeURIComponent(value.toWellFormed()),
        JSON.stringify(value).slice(1, -1),
      ];
      for (const spelling of spellings) masked = masked.replaceAll(spelling, MASK);
    }
    return masked;
  }
}
