// Servers, folders and processes that last for one test.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { startServer } from './server.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Closes a server when the test ends. */
export async function lasting(starting) {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

export function serve(routes, create?) {
  return lasting(startServer(routes, create));
}

/** The URL of a loopback port that was just ours, and on which nothing listens now. */
export async function closedPort() {
  const site = await startServer({});
  await site.close();
  return site.url;
}

export function scratchFolder() {
  const dir = mkdtempSync(join(tmpdir(), 'shaman-ts-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** Starts a process. `output` grows as it writes, and `done` gives that with how it ended. */
export function start(command, args, { input = '', env = {}, cwd = ROOT } = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, FORCE_COLOR: undefined, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  return {
    child,
    output,
    done: once(child, 'close').then(([status, signal]) => ({ status, signal, ...output })),
  };
}

/** Runs a module in a process of its own, in which `shaman-ts` is the built package. */
export function startScript(code, { flags = [], ...options } = {}) {
  return start(process.execPath, [...flags, '--input-type=module', '--eval', code], options);
}
