import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Suites that need more than Node.js, or take long. Each has a folder in test/ and an npm script. */
const separate = ['browser', 'conformance', 'redis', 'package', 'fuzz'];

export default defineConfig({
  test: {
    // Many tests wait for a server or a child process, so more workers than cores pay off.
    maxWorkers: Math.ceil(availableParallelism() * 1.5),
    coverage: { include: ['src/**'], reporter: ['text'], thresholds: { lines: 95 } },
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [...separate.map((name) => `test/${name}/**`), '**/node_modules/**'],
          testTimeout: 30_000,
        },
      },
      ...separate.map((name) => ({
        test: {
          name,
          include: [`test/${name}/*.test.ts`],
          globalSetup: name === 'package' ? 'test/package/tarball.ts' : [],
          // Chromium takes minutes to go through the real pages.
          testTimeout: name === 'browser' ? 600_000 : 90_000,
          hookTimeout: 240_000,
        },
      })),
    ],
  },
});
