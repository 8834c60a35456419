import { html } from 'parse5';
import { asciiLower, interned } from '../../support/strings.js';

export interface Name {
  readonly text: string;
  readonly tagID: html.TAG_ID;
}

/** A slot for each hash, overwritten on a collision, so that no page can make it grow. */
const SLOTS = 4096;
const LONGEST_KEPT = 64;
const cache = new Array<Name>(SLOTS).fill({ text: '', tagID: html.TAG_ID.UNKNOWN });

/** Adds a character to the hash of a name, ignoring its case. */
export function extendHash(hash: number, code: number): number {
  return (Math.imul(hash, 31) + (code | 0x20)) & (SLOTS - 1);
}

/** The lower-case tag or attribute name in a part of the source. A name seen before allocates nothing. */
export function nameAt(source: string, from: number, to: number, hash: number): Name {
  const known = cache[hash] as Name;
  if (spells(source, from, to, known.text)) return known;
  const text = interned(asciiLower(source.slice(from, to)));
  const name = { text, tagID: html.getTagID(text) };
  if (text.length <= LONGEST_KEPT) cache[hash] = name;
  return name;
}

/** Whether a part of the source is the lower-case `name`, in any letter case. */
export function spells(source: string, from: number, to: number, name: string): boolean {
  if (to - from !== name.length) return false;
  for (let at = 0; at < name.length; at++) {
    const code = source.charCodeAt(from + at);
    if ((code >= 65 && code <= 90 ? code + 32 : code) !== name.charCodeAt(at)) return false;
  }
  return true;
}
