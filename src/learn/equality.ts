import { isRecord } from '../support/options.js';

export type Scalar = string | number;

/** A text without whitespace and invisible characters, which do not count when values are compared. */
export function squeezed(text: string): string {
  return text.replace(/[\s\xad\u200b]+/g, '');
}

export function collapsed(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Only the letters and digits, in lower case, so that `Barn owl` and `barn-owl` are the same. */
export function gist(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
}

/** Whether a result gives an example back. A list may go on after the example's, unless that is empty. */
export function givesBack(result: unknown, example: unknown): boolean {
  if (typeof example === 'string') {
    return (
      typeof result === 'string' &&
      (result === example || squeezed(result).normalize() === squeezed(example).normalize())
    );
  }
  if (Array.isArray(example)) {
    if (!Array.isArray(result) || (example.length === 0 && result.length > 0)) return false;
    return example.every((item, index) => givesBack(result[index], item));
  }
  if (!isRecord(example)) return example === undefined || result === example;
  return isRecord(result) && Object.entries(example).every(([name, value]) => givesBack(result[name], value));
}
