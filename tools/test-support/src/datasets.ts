import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** The path of a third party's data file under `MOTEWISE_DATASETS`, or undefined without it. */
export function findDataset(name: string): string | undefined {
  const root = process.env.MOTEWISE_DATASETS;
  if (!root) return undefined;
  const path = resolve(root, name);
  if (!existsSync(path)) throw new Error(`MOTEWISE_DATASETS is set, but ${path} does not exist`);
  return path;
}
