import { defineConfig } from 'rolldown';
import { dts } from 'rolldown-plugin-dts';

const entries = { index: 'src/index.ts', bullmq: 'src/bullmq.ts' };
const shared = { platform: 'node', external: /^[^./]/, checks: { pluginTimings: false } } as const;

// Node.js takes about a millisecond to load each module, so the package ships a few files, not a hundred.
// The declarations are bundled too, which leaves only the public ones.
export default defineConfig([
  {
    ...shared,
    input: { ...entries, bin: 'src/cli/bin.ts' },
    output: { cleanDir: true, chunkFileNames: 'shared-[hash].js', minifyInternalExports: false },
  },
  {
    ...shared,
    input: entries,
    plugins: [dts({ emitDtsOnly: true })],
    output: { chunkFileNames: 'shared.js', minifyInternalExports: false },
  },
]);
