// Runs each `bench/*.bench.ts` whose path holds one of the arguments, or all of them, on the built
// packages. Each gets a process of its own, so that its peak memory is its own.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const filters = process.argv.slice(2);
const benchmarks = ['packages', 'apps']
  .flatMap((group) => readdirSync(group).map((project) => join(group, project, 'bench')))
  .filter((folder) => existsSync(folder))
  .flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)))
  .filter((path) => path.endsWith('.bench.ts'))
  .filter((path) => filters.length === 0 || filters.some((filter) => path.includes(filter)));

if (benchmarks.length === 0) {
  console.error(`No benchmark matches ${filters.join(' or ')}.`);
  process.exitCode = 2;
} else if (!process.env.MOTEWISE_DATASETS) {
  console.log('MOTEWISE_DATASETS is not set: figures on measured data are skipped.');
}
for (const path of benchmarks) {
  console.log(path);
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', path], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
