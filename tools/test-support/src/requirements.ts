import type { TestContext } from 'vitest';
import { findDataset } from './datasets.js';
import { findTool } from './tools.js';

type Skippable = Pick<TestContext, 'skip'>;

/** The path of a data file. Skips the test, naming the file, where there are no data sets. */
export function needDataset(context: Skippable, name: string): string {
  return findDataset(name) ?? context.skip(`set MOTEWISE_DATASETS to a folder that holds ${name}`);
}

/** The path of a system tool. Without it the test skips with the install line, or fails in CI. */
export function needTool(context: Skippable, program: string, debianPackages = program): string {
  const path = findTool(program);
  if (path) return path;
  const advice = `${program} is missing: apt-get install ${debianPackages}`;
  if (process.env.CI === 'true') throw new Error(advice);
  return context.skip(advice);
}
