import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests run on the sources of every workspace package, not on its last build.
  ssr: { resolve: { conditions: ['@motewise/source', 'node'] } },
  test: {
    include: ['{packages,apps,tools}/*/src/**/*.test.ts'],
    setupFiles: ['tools/test-support/src/seed-properties.ts'],
    // A limit on hangs, not a speed target: those belong in `npm run bench`.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
