// Text in columns, for a person to read.

import { lazy } from '../../support/lazy.js';
import { harmless } from '../terminal.js';

const GAP = '  ';
const NARROWEST = 8;
/** What a terminal gives two cells: East Asian characters, and emoji. */
const WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]|\ufe0f/u;

const segmenter = lazy(() => new Intl.Segmenter());

function graphemes(text: string): string[] {
  // The segmenter's time grows with the square of a text's length, and most text has no need of it.
  const parts = text.match(/[ -~]+(?![^ -~])|.{1,200}/gsu) ?? [];
  return parts.flatMap((part) =>
    /^[ -~]*$/.test(part) ? [...part] : Array.from(segmenter().segment(part), ({ segment }) => segment),
  );
}

export function widthOf(text: string): number {
  return graphemes(text).reduce((width, grapheme) => width + (WIDE.test(grapheme) ? 2 : 1), 0);
}

/** Text on one line, with nothing that a terminal would obey, and with an ellipsis if it is wider than `width`. */
export function fitted(text: string, width = Number.POSITIVE_INFINITY): string {
  const line = harmless(text.replace(/\s+/g, ' ').replace(/\p{Bidi_Control}/gu, ''));
  if (widthOf(line) <= width) return line;
  let used = 1;
  const kept = graphemes(line).filter((grapheme) => {
    used += widthOf(grapheme);
    return used <= width;
  });
  return `${kept.join('')}…`;
}

/** Lines of aligned cells, with numbers to the right. The widest columns are shortened until all fit `width`. */
export function layOut(
  rows: readonly (readonly (string | number)[])[],
  width: number,
  header?: readonly string[],
): string {
  const all = header ? [header, ...rows] : rows;
  const wanted: number[] = [];
  for (const row of all) {
    for (const [column, cell] of row.entries())
      wanted[column] = Math.max(wanted[column] ?? 0, widthOf(fitted(String(cell))));
  }
  const widths = shrunk(wanted, width - GAP.length * (wanted.length - 1));
  const isNumeric = widths.map((_, column) =>
    rows.every((row) => typeof row[column] === 'number' || !row[column]),
  );
  const line = (row: readonly (string | number)[]) =>
    widths
      .map((room, column) => {
        const text = fitted(String(row[column] ?? ''), room);
        const padding = ' '.repeat(room - widthOf(text));
        return isNumeric[column] ? padding + text : text + padding;
      })
      .join(GAP)
      .trimEnd();
  const head = header ? [line(header), line(widths.map((room) => '-'.repeat(room)))] : [];
  return `${[...head, ...rows.map(line)].join('\n')}\n`;
}

function shrunk(widths: readonly number[], room: number): number[] {
  const cappedAt = (cap: number) => widths.map((width) => Math.min(width, cap));
  let cap = Math.min(Math.max(...widths), room);
  while (cap > NARROWEST && cappedAt(cap).reduce((sum, width) => sum + width) > room) cap--;
  return cappedAt(Math.max(cap, NARROWEST));
}
