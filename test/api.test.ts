import { expect, test } from 'vitest';
import { read } from './helpers/manual.js';

test('the public declarations are those of the snapshot', async () => {
  const declarations = ['index', 'bullmq', 'shared'].map(
    (name) =>
      `// ${name}.d.ts\n${read(`dist/${name}.d.cts`).replace(/\s*\/\*\*.*?\*\/|^\/\/[^\n]*\n/gms, '')}`,
  );
  await expect(`${declarations.join('\n\n')}\n`).toMatchFileSnapshot('api.d.ts.txt');
});
