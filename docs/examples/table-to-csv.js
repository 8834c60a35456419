import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { site } from './site.js';

// Where the package is installed, the command is `npx shaman-ts`.
const { stdout } = await promisify(exec)(`node dist/bin.js ${site}/sizes table --table --format csv`, {
  cwd: new URL('../..', import.meta.url),
});
process.stdout.write(stdout);
// Name,Size (cm) Length,Size (cm) Span
// Barn owl,35,89
// "Owl, tawny",38,99
