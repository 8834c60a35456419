import { main } from './main.js';

// With standard error closed there is nowhere left to report anything.
process.stderr.on('error', () => {});
void main(process.argv.slice(2)).then((exit) => {
  process.exitCode = exit;
  // After a signal, output that nobody reads must not keep the process waiting.
  if (exit > 128 && process.stdout.writableLength > 0) process.exit();
});
