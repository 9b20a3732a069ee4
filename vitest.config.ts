import { defineConfig } from 'vitest/config';

/** These keep state in their modules, or mock some, so each file needs a fresh process. The rest share one. */
const STATEFUL = ['tests/unit/{state,ui,workers}/**/*.test.ts', 'tests/unit/study/run.test.ts'];

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: {
    globalSetup: ['.ci/compile-loops.js'],
    setupFiles: ['tests/unit/setup.ts'],
    maxWorkers: 2,
    testTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: 'engine', include: ['tests/unit/**/*.test.ts'], exclude: STATEFUL, isolate: false },
      },
      { extends: true, test: { name: 'page', include: STATEFUL } },
    ],
  },
});
