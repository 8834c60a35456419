import { createHash } from 'node:crypto';

/** The SHA-256 of the parts in a row, in hexadecimal. */
export function sha256(...parts: (string | Buffer)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}
