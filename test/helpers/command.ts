import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { main } from '../../src/cli/main.js';
import { scratchFolder } from './sandbox.js';

/** Runs the command in this process, which is quicker. process.test.ts has what needs a real one. */
export async function run(...args) {
  const output = { stdout: '', stderr: '' };
  const spies = ['stdout', 'stderr'].map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      output[name] += text;
      return true;
    }),
  );
  const status = await main(args);
  for (const spy of spies) spy.mockRestore();
  process.stdout.removeAllListeners('error');
  return { status, ...output };
}

/** Makes `stdout` or `stderr` a terminal until the test ends. */
export function asTerminal(name, columns = 80) {
  Object.assign(process[name], { isTTY: true, columns });
  onTestFinished(() => void Object.assign(process[name], { isTTY: undefined, columns: undefined }));
}

export function fileWith(content, name = 'file') {
  const path = join(scratchFolder(), name);
  const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
  writeFileSync(path, isRaw ? content : JSON.stringify(content));
  return path;
}

export function jsonLines(text) {
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}
