import { readNetwork } from '@motewise/formats';
import { needDataset } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { pdrFromRssi } from './delivery.js';
import type { Link } from './network.js';

test('delivery rises from nothing to everything, through a half at the given level', () => {
  expect([-200, -90, 0].map((rssiDbm) => pdrFromRssi(rssiDbm).toFixed(6))).toEqual([
    '0.000000',
    '0.500000',
    '1.000000',
  ]);
  const threeToOne = -100 + 2 * Math.log(3);
  expect(pdrFromRssi(threeToOne, { halfDeliveryDbm: -100, slopeDb: 2 })).toBeCloseTo(0.75, 9);
});

test('a value that is not a number is refused rather than passed on', () => {
  expect(() => pdrFromRssi(NaN)).toThrow(/^rssiDbm: /);
  expect(() => pdrFromRssi(-80, { halfDeliveryDbm: NaN, slopeDb: 1 })).toThrow(/^halfDeliveryDbm/);
  expect(() => pdrFromRssi(-80, { halfDeliveryDbm: -90, slopeDb: 0 })).toThrow(/^slopeDb: /);
});

test('the default curve halves the squared error of a constant guess on Mercator Grenoble', async (context) => {
  const { links } = await readNetwork(needDataset(context, 'mercator/grenoble-links.csv.gz'));
  const total = (term: (link: Link) => number) => links.reduce((sum, link) => sum + term(link), 0);
  const meanPdr = total(({ pdr }) => pdr) / links.length;
  const curveError = total(({ pdr, rssiDbm }) => (pdr - pdrFromRssi(rssiDbm)) ** 2);
  expect(curveError).toBeLessThan(total(({ pdr }) => (pdr - meanPdr) ** 2) / 2);
});
