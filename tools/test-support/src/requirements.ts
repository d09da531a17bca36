import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { TestContext } from 'vitest';
import { findDataset } from './datasets.js';
import { postgresFolders } from './postgres.js';

type Skippable = Pick<TestContext, 'skip'>;

/** The path of a data file. Skips the test, naming the file, where there are no data sets. */
export function needDataset(context: Skippable, name: string): string {
  return findDataset(name) ?? context.skip(`set MOTEWISE_DATASETS to a folder that holds ${name}`);
}

/** The path of a system tool. Without it the test skips with the install line, or fails in CI. */
export function needTool(context: Skippable, program: string, debianPackages = program): string {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', ...postgresFolders()];
  const path = folders.map((folder) => join(folder, program)).find((file) => existsSync(file));
  if (path) return path;
  const advice = `${program} is missing: apt-get install ${debianPackages}`;
  if (process.env.CI === 'true') throw new Error(advice);
  return context.skip(advice);
}
