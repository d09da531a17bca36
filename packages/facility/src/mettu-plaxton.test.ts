import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySite, asTable, bruteForce } from './brute-force.fixture.js';
import { checkPlacement, mettuPlaxton } from './index.js';
import { uniformSite } from './problems.fixture.js';

test('is within 3^p of the optimum, which its bound does not exceed', () => {
  const holds = (site) => {
    const optimum = bruteForce(site);
    fc.pre(optimum < Infinity);
    const placement = mettuPlaxton(site);
    expect(checkPlacement(site, placement).faults).toEqual([]);
    expect(placement.cost).toBeLessThanOrEqual(3 ** site.exponent * optimum * (1 + 1e-9));
    expect(placement.lowerBound).toBeLessThanOrEqual(optimum * (1 + 2e-9));
  };
  fc.assert(fc.property(anySite, holds), { numRuns: 300 });
});

test('opens by radius, and skips a node with a facility within twice its radius', () => {
  // The radii are 2.5, 2, 2.5 and 4.
  const openWithLastAt = (last) =>
    mettuPlaxton({ nodes: [0, 1, 2, last].map((x) => ({ id: `x${x}`, x, y: 0, openingCost: 4 })) })
      .open;
  expect(openWithLastAt(9)).toEqual(['x1']);
  expect(openWithLastAt(9.5)).toEqual(['x1', 'x9.5']);
});

test('treats a table of distances as it does the site', () => {
  const site = uniformSite(120, 6);
  site.nodes.forEach((node, at) => (node.demand = 1 + (at % 7)));
  expect(mettuPlaxton(asTable(site)).open).toEqual(mettuPlaxton(site).open);
});

test('takes no count', () => {
  expect(() => mettuPlaxton({ ...uniformSite(5, 1), count: 2 })).toThrow('only the default');
});
