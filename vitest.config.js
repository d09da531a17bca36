import { defineConfig } from 'vitest/config';

/** The rigs that need no hardware. They run the same suite. */
const RIGS = ['virtual', 'virtual-mesh', 'qemu-microbit', 'qemu-microbit-mesh'];
/** Examples with firmware and tests of their own. */
const EXAMPLES = ['flood', 'nrf52840-radio'];

export default defineConfig({
  // Tests run on the sources of every workspace package, not on its last build.
  ssr: { resolve: { conditions: ['@motewise/source', 'node'] } },
  test: {
    setupFiles: ['tools/test-support/src/seed-properties.ts'],
    // A limit on hangs, not a speed target: those belong in `npm run bench`.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{packages,apps,tools}/*/src/**/*.test.ts'],
          // Files share a process, and so load each module once. A test must undo what it stubs.
          isolate: false,
        },
      },
      ...RIGS.map((name) => ({
        extends: true,
        test: {
          name,
          include: ['hil-rigs/suite/*.test.ts'],
          env: { MOTEWISE_RIG: `hil-rigs/${name}` },
        },
      })),
      ...EXAMPLES.map((name) => ({
        extends: true,
        test: { name, include: [`hil-rigs/${name}/*.test.ts`] },
      })),
    ],
  },
});
