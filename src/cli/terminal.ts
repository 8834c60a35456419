/** Page text stays text: a control character, which a terminal would obey, becomes an escape like `\u001b`. */
export function harmless(text: string): string {
  return text.replace(/[^\t\n\P{Cc}]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

const REDRAW_INTERVAL = 100;
const BAR_WIDTH = 20;

/** The last line of standard error, redrawn in place. Without a terminal it shows nothing. */
class StatusLine {
  private text = '';
  private drawnAt = 0;

  show(fraction: number | null, text: string): void {
    if (!process.stderr.isTTY || (this.text !== '' && performance.now() - this.drawnAt < REDRAW_INTERVAL)) {
      return;
    }
    const filled = Math.round(Math.min(fraction ?? 0, 1) * BAR_WIDTH);
    const bar = fraction === null ? '' : `[${'='.repeat(filled).padEnd(BAR_WIDTH)}] `;
    this.text = harmless(bar + text).slice(0, (process.stderr.columns || 80) - 1);
    this.drawnAt = performance.now();
    // With the cursor back at the start, whatever a pipe prints next covers the line.
    process.stderr.write(`\r${this.text}\x1b[K\r`);
  }

  /** Makes room for other output. The next `show` draws at once. */
  clear(): void {
    if (this.text !== '') process.stderr.write('\r\x1b[K');
    this.text = '';
  }
}

export const status = new StatusLine();

export function warn(message: string): void {
  status.clear();
  process.stderr.write(`${harmless(message)}\n`);
}

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 4);
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

export function formatDuration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 60) return `${(milliseconds / 1000).toFixed(1)} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${seconds % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function counted(count: number, thing: string): string {
  return `${count} ${thing}${count === 1 ? '' : 's'}`;
}

/** Returns a function that is given a growing count, and tells by how much it has grown each second. */
export function speedometer(): (count: number) => number {
  let start: { time: number; count: number } | undefined;
  return (count) => {
    start ??= { time: performance.now(), count };
    return ((count - start.count) * 1000) / Math.max(performance.now() - start.time, 1);
  };
}
