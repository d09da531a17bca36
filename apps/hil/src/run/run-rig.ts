import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { requireNumber } from '@motewise/core';
import { PREPARED_VARIABLE, startBench } from '../bench.js';
import { releaseHeldRig } from '../console/held-rig.js';
import { prepareBoards } from '../drivers/open-boards.js';
import { openCaptureFile } from '../evidence/capture-file.js';
import { readRigFile, type RigSpec } from '../file/rig-file.js';
import { spawnGuarded } from '../guarded-process.js';
import { lockRig } from '../lock.js';
import { EXIT_CODES, type RunOutcome, type TestJob } from './outcomes.js';
import { clearReport, JunitReports } from './reports.js';

export type { RunOutcome };

/** The built file, whether this one runs from `dist` or, under test, from `src`. */
const TEST_PROCESS = fileURLToPath(new URL('../../dist/run/test-process.js', import.meta.url));
const MAX_REPEAT = 10_000;

export interface RunOptions {
  /** A file for the results in JUnit's XML. */
  readonly junit?: string;
  /** A file for the air of all the tests, which Wireshark reads. */
  readonly pcap?: string;
  readonly seed?: number;
  /** Runs the tests under this many seeds, counting up. `onNotice` is told those that fail. */
  readonly repeat?: number;
  /** Runs only the tests whose name holds this text. */
  readonly only?: string;
  /** Where failed tests leave their evidence. Default `hil-results`. */
  readonly results?: string;
  /** Stops at the first failed test, and holds its rig for `openConsole` until `signal` aborts. */
  readonly keep?: boolean;
  /** How long to wait for a rig that is in use. Default 0. */
  readonly waitSeconds?: number;
  /** Gets a line when a wait or a seed begins, and one that sums up the seeds. */
  readonly onNotice?: (line: string) => void;
  /** Ends the tests, or the hold. */
  readonly signal?: AbortSignal;
}

/** Sees that every board starts, so that a broken rig fails once and not in every test. */
async function tryBoards(spec: RigSpec, seed: number): Promise<void> {
  // Renode takes too long to start it twice, and tests on a board may run only once after its flashing.
  if (spec.boards.some(({ driver, harness }) => driver === 'renode' || harness)) return;
  const bench = await startBench(spec);
  try {
    await bench.start({ seed });
  } finally {
    await bench.close();
  }
}

async function runTests(spec: RigSpec, seed: number, options: RunOptions): Promise<RunOutcome> {
  const { junit, pcap, only, results, keep, signal } = options;
  if (signal?.aborted) return 'broken';
  const job: TestJob = {
    root: spec.tests,
    junit,
    namePattern: only?.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'),
    harnessFile: spec.boards.some(({ harness }) => harness) ? spec.file : undefined,
    keep,
  };
  const env = {
    ...process.env,
    MOTEWISE_RIG: spec.file,
    MOTEWISE_RIG_SEED: String(seed),
    MOTEWISE_RIG_RESULTS: results,
    MOTEWISE_RIG_PCAP: pcap,
    MOTEWISE_RIG_KEEP: keep ? 'true' : undefined,
    [PREPARED_VARIABLE]: spec.file,
  };
  const { exited, stop } = spawnGuarded(process.execPath, [TEST_PROCESS, JSON.stringify(job)], {
    env,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const end = (): void =>
    void releaseHeldRig(spec.file).then((held) => (held ? undefined : stop()), stop);
  signal?.addEventListener('abort', end);
  const code = await exited;
  signal?.removeEventListener('abort', end);
  return (['passed', 'failed'] as const).find((each) => EXIT_CODES[each] === code) ?? 'broken';
}

async function runSeeds(spec: RigSpec, seeds: number[], options: RunOptions): Promise<RunOutcome> {
  const { junit, results = '', keep, onNotice } = options;
  const reports = junit === undefined ? undefined : new JunitReports(junit);
  const outcomes: RunOutcome[] = [];
  for (const seed of seeds) {
    onNotice?.(`seed ${seed} (${outcomes.length + 1} of ${seeds.length})`);
    const outcome = await runTests(spec, seed, {
      ...options,
      results: join(results, `seed-${seed}`),
    });
    outcomes.push(outcome);
    await reports?.take(seed);
    if (outcome === 'broken' || (outcome === 'failed' && keep)) break;
  }
  await reports?.write();
  const failed = seeds.filter((_, at) => outcomes[at] === 'failed');
  const isBroken = outcomes.includes('broken');
  if (failed.length > 0) {
    const count = `${failed.length} of ${outcomes.length} seeds failed`;
    onNotice?.(`${count}: ${failed.join(', ')}. Run one again with --seed ${failed[0]}`);
  } else if (!isBroken) onNotice?.(`all ${seeds.length} seeds passed`);
  if (isBroken) onNotice?.(`stopped at seed ${seeds[outcomes.length - 1]}`);
  return isBroken ? 'broken' : failed.length > 0 ? 'failed' : 'passed';
}

/** Runs a rig's tests with vitest, which prints to this process's output. Throws a `RigError` if the rig cannot start. */
export async function runRig(path: string, options: RunOptions = {}): Promise<RunOutcome> {
  const spec = await readRigFile(path);
  const { seed = spec.seed, repeat = 1, results = 'hil-results' } = options;
  requireNumber(seed, 'seed', { integer: true, min: 0, max: 2 ** 32 - 1 });
  requireNumber(repeat, 'repeat', { integer: true, min: 1, max: MAX_REPEAT });
  const unlock = await lockRig(spec.file, options);
  try {
    const junit = options.junit ? await clearReport(options.junit) : undefined;
    const pcap = options.pcap ? await clearReport(options.pcap) : undefined;
    if (pcap) openCaptureFile(pcap, []);
    await prepareBoards(spec);
    await tryBoards(spec, seed);
    const settled = { ...options, junit, pcap, results: resolve(results) };
    const seeds = Array.from({ length: repeat }, (_, at) => (seed + at) % 2 ** 32);
    return await (repeat === 1 ? runTests(spec, seed, settled) : runSeeds(spec, seeds, settled));
  } finally {
    await unlock();
  }
}
