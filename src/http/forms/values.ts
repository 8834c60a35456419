// The HTML standard's "value sanitization algorithm" for each type of input.

import type { Node } from '../../dom/node.js';
import { trimSpace } from '../../support/strings.js';

const FLOAT = /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?$/;

const oneLine = (value: string) => value.replace(/[\r\n]/g, '');
const trimmed = (value: string) => trimSpace(oneLine(value));
const onlyIf = (isValid: (value: string) => boolean) => (value: string) => (isValid(value) ? value : '');

const SANITIZERS: Readonly<Record<string, (value: string, input: Node) => string>> = {
  text: oneLine,
  search: oneLine,
  tel: oneLine,
  password: oneLine,
  url: trimmed,
  email: (value, input) => (input.has('multiple') ? value.split(',').map(trimmed).join(',') : trimmed(value)),
  number: onlyIf((value) => floatOf(value) !== null),
  range,
  color: (value) =>
    /^#(?:[\da-f]{3}){1,2}$/i.test(value)
      ? value.toLowerCase().replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3')
      : '#000000',
  date: onlyIf(isDate),
  month: onlyIf((value) => isDate(`${value}-01`)),
  week: onlyIf((value) => /^\d{4,}-W(?:0[1-9]|[1-4]\d|5[0-3])$/.test(value)),
  time: onlyIf((value) => TIME.test(value)),
  'datetime-local'(value) {
    const [date = '', time = '', extra] = value.split(/[T ]/);
    if (extra !== undefined || !isDate(date) || !TIME.test(time)) return '';
    return `${date}T${time
      .replace(/(\.\d*?)0*$/, '$1')
      .replace(/\.$/, '')
      .replace(/(?<=:\d\d):00$/, '')}`;
  },
};

/** The value that a browser holds for an input before anyone touches it. */
export function inputValue(input: Node, type: string): string {
  const value = input.attribute('value') ?? '';
  return SANITIZERS[type]?.(value, input) ?? value;
}

function floatOf(text: string | null): number | null {
  return text !== null && FLOAT.test(text) && Number.isFinite(Number(text)) ? Number(text) : null;
}

function isDate(text: string): boolean {
  const [, year = 0, month = 0, day = 0] = (/^(\d{4,})-(\d\d)-(\d\d)$/.exec(text) ?? []).map(Number);
  // The calendar repeats every 400 years, which brings any year within reach of `Date`.
  const date = new Date(Date.UTC(2000 + (year % 400), month - 1, day));
  return year > 0 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

/** A slider always has a value: the given one or the middle, moved onto a step between its bounds. */
function range(value: string, input: Node): string {
  const lowest = floatOf(input.attribute('min'));
  const min = lowest ?? 0;
  const max = Math.max(floatOf(input.attribute('max')) ?? 100, min);
  let result = Math.min(Math.max(floatOf(value) ?? (min + max) / 2, min), max);
  if (input.attribute('step')?.toLowerCase() !== 'any') {
    const step = Math.max(floatOf(input.attribute('step')) ?? 0, 0) || 1;
    const base = lowest ?? floatOf(value) ?? 0;
    result = base + Math.round(Number(((result - base) / step).toPrecision(15))) * step;
    result += result > max ? -step : result < min ? step : 0;
  }
  return String(Number(result.toPrecision(15)));
}
