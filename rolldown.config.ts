import { defineConfig } from 'rolldown';

// Node.js takes about a millisecond to load each module, so the package ships a few files, not a hundred.
export default defineConfig({
  input: { index: 'src/index.ts', bullmq: 'src/bullmq.ts', bin: 'src/cli/bin.ts' },
  platform: 'node',
  external: /^[^./]/,
  output: { dir: 'dist', cleanDir: true, chunkFileNames: 'shared-[hash].js', minifyInternalExports: false },
});
