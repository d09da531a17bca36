import { expect, test } from 'vitest';
import { read } from '../files.fixture.js';

test.each([
  ['LQI', '50', 0.75, {}],
  ['etx', '4', 0.5, {}],
  ['tq', '204', 0.8, {}],
  ['tq', '80%', 0.8, {}],
  ['tq_percent', '80', 0.8, {}],
  ['SNR (dB)', '4', 0.5, {}],
  ['snr', '-17.5', 0.5, { snrFloorDb: -17.5 }],
])('%s of %s delivers %d', async (heading, cell, pdr, options) => {
  expect((await read(`src,dst,${heading}\na,b,${cell}`, options)).links[0].pdr).toBeCloseTo(pdr);
});
