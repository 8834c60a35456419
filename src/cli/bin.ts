#!/usr/bin/env node
import { main } from './main.js';

// With standard error closed there is nowhere left to report anything.
process.stderr.on('error', () => {});
process.exitCode = await main(process.argv.slice(2));
// After a signal, output that nobody reads must not keep the process waiting.
if (process.exitCode > 128 && process.stdout.writableLength > 0) process.exit();
