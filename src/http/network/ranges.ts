import { HttpError } from '../errors.js';
import { type Head, headerOf } from './head.js';

/** The part of a file that a response holds. `end` is its last byte. */
export interface Range {
  readonly start: number;
  readonly end: number;
  readonly total: number | null;
}

export function rangeOf(head: Head): Range | null {
  const match = /^\s*bytes[ =]*(\d+)-(\d+)\/(\d+|\*)/i.exec(headerOf(head, 'content-range') ?? '');
  if (!match || (head.status !== 206 && head.status !== 200)) return null;
  const [start, end, total] = match.slice(1).map(Number) as [number, number, number];
  // Some servers send a part with 200, and others leave the header on an answer that is whole.
  if (head.status === 200 && Number(headerOf(head, 'content-length')) === total) return null;
  // Some write the file's size for its last byte.
  return { start, end: end === total ? end - 1 : end, total: Number.isNaN(total) ? null : total };
}

/** Whether a response holds only a part of what was asked for, or does not say that it holds all. */
export function isPartial(head: Head): boolean {
  const range = rangeOf(head);
  return range ? range.start > 0 || range.end + 1 !== range.total : head.status === 206;
}

export function partOnly(url: string): HttpError {
  return new HttpError('network', `${url} sends only a part of the file.`, { url });
}
