import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { startServer } from './server.js';

/** Starts a redis-server on loopback that keeps nothing on disk. */
export async function startRedis(...settings) {
  const probe = await startServer({});
  await probe.close();
  const { port } = new URL(probe.url);
  const child = spawn('redis-server', ['--port', port, '--bind', '127.0.0.1', '--save', '', ...settings], {
    cwd: tmpdir(),
  });
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve());
    child.once('exit', () => reject(new Error('redis-server did not start.')));
    child.once('error', (cause) => reject(new Error('This needs redis-server on the PATH.', { cause })));
  });
  const exited = once(child, 'exit');
  return { url: `redis://127.0.0.1:${port}`, stop: () => (child.kill('SIGKILL') ? exited : undefined) };
}
