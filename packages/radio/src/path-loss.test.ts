import { readNetwork } from '@motewise/formats';
import { needDataset } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { createNetwork } from './create-network.js';
import { fitPathLoss, pathLossLinks, rssiAt } from './path-loss.js';

const model = { referenceRssiDbm: -40, exponent: 3, shadowingDb: 4 };
const grid = Array.from({ length: 100 }, (_, at) => ({
  id: String(at),
  x: 10 * (at % 10),
  y: 10 * Math.floor(at / 10),
}));

test('ten times the distance costs ten times the exponent, and none stays finite', () => {
  expect([1, 10, 100].map((distanceM) => rssiAt(model, distanceM))).toEqual([-40, -70, -100]);
  expect(rssiAt(model, 0)).toBeLessThan(0);
});

test('without shadowing, exactly the pairs above the floor are linked', () => {
  const links = pathLossLinks(grid, { ...model, shadowingDb: 0 }, { floorDbm: -70 });
  expect(links).toHaveLength(2 * 2 * 9 * 10);
  expect(new Set(links.map(({ rssiDbm }) => rssiDbm))).toEqual(new Set([-70]));
});

test('shadowing follows the seed, and is alike in both directions', () => {
  const links = pathLossLinks(grid, model, { seed: 5 });
  expect(pathLossLinks(grid, model, { seed: 5 })).toEqual(links);
  expect(pathLossLinks(grid, model, { seed: 6 })).not.toEqual(links);
  const rssiOf = new Map(links.map(({ from, to, rssiDbm }) => [`${from} ${to}`, rssiDbm]));
  expect(links.filter(({ from, to, rssiDbm }) => rssiOf.get(`${to} ${from}`) !== rssiDbm)).toEqual(
    [],
  );
});

test('a fit recovers the model that made the links', () => {
  const fit = fitPathLoss({ nodes: grid, links: pathLossLinks(grid, model, { floorDbm: -200 }) });
  expect(fit.samples).toBe(9900);
  expect(Math.abs(fit.referenceRssiDbm + 40)).toBeLessThan(1);
  expect(fit.exponent).toBeCloseTo(3, 1);
  expect(Math.abs(fit.shadowingDb - 4)).toBeLessThan(0.15);
});

const measured = (...pairs: number[][]) =>
  createNetwork({
    links: pairs.map(([distanceM, rssiDbm], at) => ({
      from: 's',
      to: `${at}`,
      distanceM,
      rssiDbm,
    })),
  });

test('measured lengths serve where positions are missing', () => {
  // The residuals about -40 - 20 log d are 1, -2 and 1, with one degree of freedom.
  const fit = fitPathLoss(measured([1, -39], [10, -62], [100, -79]));
  expect(fit.referenceRssiDbm).toBeCloseTo(-40, 9);
  expect(fit.exponent).toBeCloseTo(2, 9);
  expect(fit.shadowingDb).toBeCloseTo(Math.sqrt(6), 9);
});

test('too few links, or links of one length, cannot be fitted', () => {
  expect(() => fitPathLoss(measured())).toThrow('needs three links');
  expect(() => fitPathLoss(measured([5, -60], [5, -61], [5, -62]))).toThrow('needs three links');
});

test('the fit on Patwari’s office matches Python’s statistics.linear_regression', async (context) => {
  const files = ['links', 'positions'].map((name) => needDataset(context, `patwari/${name}.csv`));
  const fit = fitPathLoss(await readNetwork(files));
  expect(fit.exponent).toBeCloseTo(2.3891, 3);
  expect(fit.referenceRssiDbm).toBeCloseTo(-43.9201, 3);
});
