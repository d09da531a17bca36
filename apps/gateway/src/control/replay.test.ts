import { readTrace } from '@motewise/formats';
import { needDataset, scratchFolder } from '@motewise/test-support';
import { expect, it } from 'vitest';
import { replay } from './replay.fixture.js';

const HOUR_MS = 3_600_000;

it('delivers 99.9% over the first hours of the 6TiSCH trace, while a tenth of the relays die', async (context) => {
  const whole = await readTrace(needDataset(context, 'k7/6tisch-grenoble.k7.gz'), {
    windowMs: HOUR_MS / 6,
  });
  const trace = { ...whole, durationMs: 5 * HOUR_MS };
  const result = await replay(trace, {
    data: scratchFolder(),
    seed: 1,
    slots: 20_000,
    wiring: 'direct',
  });
  expect(result.readings).toBeGreaterThan(12_000);
  expect(result.delivery).toBeGreaterThanOrEqual(0.999);
  expect(result.isAllStored).toBe(true);
  expect(result.deaths.length).toBeGreaterThanOrEqual(2);
  for (const { changed } of result.deaths) expect(changed).toBeLessThan(25);
});
