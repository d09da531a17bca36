// Joins the command's built modules, which would take Node longer to load than `--help` may take in all.
// The bundle lies beside them, so that paths relative to a module stay right.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const dist = fileURLToPath(new URL('dist', import.meta.url));
for (const file of readdirSync(dist)) if (file.startsWith('bundle.')) rmSync(join(dist, file));

await build({
  entryPoints: [join(dist, 'main.js')],
  outdir: dist,
  entryNames: 'bundle.[name]',
  chunkNames: 'bundle.[name].[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
});
