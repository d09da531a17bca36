import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let a proxy serve the page under any path.
  base: './',
  // The page's policy allows nothing inline.
  build: { assetsInlineLimit: 0, modulePreload: false, license: { fileName: 'licenses.md' } },
});
