import { mkdir, rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@motewise/core';
import { PREPARED_VARIABLE, startBench } from '../bench.js';
import { readRigFile, type RigSpec } from '../file/rig-file.js';
import { spawnGuarded } from '../guarded-process.js';
import { lockRig } from '../lock.js';
import { EXIT_CODES, type RunOutcome, type TestJob } from './outcomes.js';

export type { RunOutcome };

/** The built file, whether this one runs from `dist` or, under test, from `src`. */
const TEST_PROCESS = fileURLToPath(new URL('../../dist/run/test-process.js', import.meta.url));

export interface RunOptions {
  /** A file for the results in JUnit's XML. */
  readonly junit?: string;
  readonly seed?: number;
  /** Runs only the tests whose name holds this text. */
  readonly only?: string;
  /** Where failed tests leave their evidence. Default `hil-results`. */
  readonly results?: string;
}

/** Builds, flashes, and sees that every board joins, so that a broken rig fails once and not in every test. */
async function prepare(spec: RigSpec, seed?: number): Promise<void> {
  const bench = await startBench(spec, { flashes: true });
  try {
    await bench.start({ seed });
  } finally {
    await bench.close();
  }
}

/** An earlier run's report must not pass for this one's. */
async function clearReport(file: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await rm(file, { force: true });
  } catch (error) {
    throw new InputError(`cannot be written: ${(error as Error).message}`, { file });
  }
}

/** Runs a rig's tests with vitest, which prints to this process's output. Throws a `RigError` if the rig cannot start. */
export async function runRig(path: string, options: RunOptions = {}): Promise<RunOutcome> {
  const { seed, only, results = 'hil-results' } = options;
  const spec = await readRigFile(path);
  const unlock = await lockRig(spec.file);
  try {
    const junit = options.junit && resolve(options.junit);
    if (junit) await clearReport(junit);
    await prepare(spec, seed);
    const job: TestJob = {
      root: spec.tests,
      junit,
      namePattern: only?.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'),
    };
    const env = {
      ...process.env,
      MOTEWISE_RIG: spec.file,
      MOTEWISE_RIG_SEED: String(seed ?? spec.seed),
      MOTEWISE_RIG_RESULTS: resolve(results),
      [PREPARED_VARIABLE]: spec.file,
    };
    const { exited } = spawnGuarded(process.execPath, [TEST_PROCESS, JSON.stringify(job)], {
      env,
      stdio: ['ignore', 'inherit', 'inherit'],
    });
    const code = await exited;
    return (
      (['passed', 'failed'] as const).find((outcome) => EXIT_CODES[outcome] === code) ?? 'broken'
    );
  } finally {
    await unlock();
  }
}
