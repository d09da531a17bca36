// The 6TiSCH trace, with its variation over time, through a gateway while a tenth of the relays die.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readTrace, type Trace } from '@motewise/formats';
import { findDataset, report } from '@motewise/test-support/bench';
import { replay, type ReplayOptions } from '../src/control/replay.fixture.js';

const WINDOW_MS = 600_000;
const SLOTS = 1_000_000;
const SEEDS = [1, 2, 3];

async function measure(trace: Trace, wiring: ReplayOptions['wiring'], seed: number): Promise<void> {
  const data = await mkdtemp(join(tmpdir(), 'motewise-healing-'));
  const result = await replay(trace, { data, seed, slots: SLOTS, wiring }).finally(() =>
    rm(data, { recursive: true, force: true }),
  );
  const { delivery, readings, held, stranded, timely, connected, deaths, plans } = result;
  if (!result.isAllStored) throw new Error('the store lacks readings that reached the sink');
  const title = `${wiring}, seed ${seed}`;
  report(
    `${title}: of ${readings} readings from ${connected - 1} nodes`,
    100 * delivery,
    '% arrive',
    {
      atLeast: 99.9,
    },
  );
  report(
    `${title}: lost, ${stranded} of them in nodes cut off`,
    Math.round(readings * (1 - delivery)),
    '',
  );
  report(`${title}: left aside, as held by a killed relay`, held, '');
  report(`${title}: within two frames`, 100 * timely, '%');
  for (const { frames, changed } of deaths) {
    report(`${title}: a death, healed by changing ${changed} nodes`, frames, 'frames');
  }
  const full = plans.filter(({ kind }) => kind === 'full').length - 1;
  const failed = plans.filter(({ state, kind }) => state === 'abandoned' || kind === 'rollback');
  report(`${title}: further plans, ${full} full, ${failed.length} undone`, plans.length - 1, '');
}

const path = findDataset('k7/6tisch-grenoble.k7.gz');
if (path) {
  const trace = await readTrace(path, { windowMs: WINDOW_MS });
  for (const wiring of ['direct', 'mesh'] as const) {
    for (const seed of SEEDS) await measure(trace, wiring, seed);
  }
}
