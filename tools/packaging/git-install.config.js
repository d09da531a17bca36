import { defineConfig } from 'vitest/config';

// Apart from `npm test`, since an install from git takes minutes.
export default defineConfig({
  test: { include: ['tools/packaging/slow/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
