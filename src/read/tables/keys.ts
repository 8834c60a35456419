import { type ResolvedLimits, tooLarge } from '../../limits.js';
import type { Row } from './rows.js';

/** The key of each column: the texts of its headers from top to bottom, or else its number. */
export function keysOf(headers: readonly Row[], width: number, limits: ResolvedLimits): string[] {
  let length = 0;
  const names = Array.from({ length: width }, (_, column) => {
    const stacked = new Set(headers.map((row) => row.cells[column]));
    const name = oneLine([...stacked].map((cell) => cell?.text).join(' ')) || `Column ${column + 1}`;
    length += name.length;
    if (length > limits.maxBytes) throw tooLarge(limits, "The table's header, once its spans are expanded,");
    return name;
  });
  return numbered(names);
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Makes names distinct, as `Total` and `Total 2`. */
export function numbered(names: readonly string[]): string[] {
  const uses = new Map<string, number>();
  return names.map((name) => {
    let key = name;
    while (uses.has(key)) {
      const count = (uses.get(name) as number) + 1;
      uses.set(name, count);
      key = `${name} ${count}`;
    }
    uses.set(key, 1);
    return key;
  });
}
