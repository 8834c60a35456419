import { percentDecode } from '../../support/encodings.js';

const MASK = '***';
/** A shorter value turns up in unrelated text, where masking it would only garble the message. */
const SHORTEST_SECRET = 4;

/** The name of a parameter that suggests a secret. */
export const SECRET_NAME = /key|token|secret|pass|auth|sig|session/i;

/** Keeps what the caller gave in one call out of its errors. */
export class Secrets {
  private readonly fieldNames = new Set<string>();
  private readonly values = new Set<string>();
  private spellings: string[] | null = null;

  add(value: unknown): void {
    if (typeof value === 'string' && value.length >= SHORTEST_SECRET) this.values.add(value);
    this.spellings = null;
  }

  addField(name: string, value: unknown): void {
    this.fieldNames.add(name);
    this.add(value);
  }

  /** Takes over the secrets that stand in the URL of an earlier call's page. */
  inherit(earlier: Secrets, url: URL): void {
    for (const [name, value] of url.searchParams) {
      if (earlier.isSecret(name, value)) this.addField(name, value);
    }
  }

  /** A URL without credentials or fragment. Secret parameters, as from a GET form, are masked. */
  show(url: URL): string {
    const decode = (text: string) => percentDecode(text.replaceAll('+', ' '));
    const maskPair = (pair: string, name: string, value: string) =>
      this.isSecret(decode(name), decode(value)) ? `${name}=${MASK}` : pair;
    const path = url.pathname.replace(/(?<=;)([^;/=]*)=([^;/]*)/g, maskPair);
    return url.origin + path + url.search.replace(/(?<=^\?|&)([^&=]*)=([^&]*)/g, maskPair);
  }

  /** Text from a page, which may repeat what it was sent: as it is, from a URL, or in quotes. */
  mask(text: string): string {
    this.spellings ??= [...new Set([...this.values].flatMap(spellingsOf))].sort(
      (a, b) => b.length - a.length,
    );
    return this.spellings.reduce((masked, spelling) => masked.replaceAll(spelling, MASK), text);
  }

  private isSecret(name: string, value: string): boolean {
    if (this.fieldNames.has(name)) return true;
    const decoded = percentDecode(value);
    for (const secret of this.values) if (value.includes(secret) || decoded.includes(secret)) return true;
    return false;
  }
}

function spellingsOf(value: string): string[] {
  const inForm = new URLSearchParams({ '': value }).toString().slice(1);
  return [value, inForm, encodeURIComponent(value.toWellFormed()), JSON.stringify(value).slice(1, -1)];
}
