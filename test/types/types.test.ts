import { expect, test } from 'vitest';
import { start } from '../helpers/sandbox.js';

test('types are inferred from schemas and recipes, and wrong ones are refused', async () => {
  const flags =
    '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node'.split(
      ' ',
    );
  const { done } = start(process.execPath, [
    'node_modules/typescript/bin/tsc',
    ...flags,
    'test/types/inference.ts',
    'test/types/learning.ts',
    'test/types/tables.ts',
  ]);
  expect(await done).toMatchObject({ status: 0, stdout: '' });
});
