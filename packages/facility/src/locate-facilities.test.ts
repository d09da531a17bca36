import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySite, anyTable, bruteForce } from './brute-force.fixture.js';
import {
  checkPlacement,
  exactFacilities,
  InputError,
  locateFacilities,
  mettuPlaxton,
} from './index.js';
import { randomTable, uniformSite } from './problems.fixture.js';

const RUNS = { numRuns: 300 };

async function provesTheOptimum(problem) {
  const optimum = bruteForce(problem);
  if (optimum === Infinity) {
    await expect(locateFacilities(problem)).rejects.toThrow(InputError);
    return;
  }
  const placement = await locateFacilities(problem);
  expect(checkPlacement(problem, placement).faults).toEqual([]);
  expect(placement.cost).toBeLessThanOrEqual(optimum * (1 + 2e-9));
  expect(placement.optimal).toBe(true);
}

test('proves the optimum of small sites', async () => {
  await fc.assert(fc.asyncProperty(anySite, provesTheOptimum), RUNS);
});

test('proves the optimum of small sites with a given number of sinks', async () => {
  const counted = fc
    .tuple(anySite, fc.integer({ min: 1, max: 4 }))
    .map(([site, count]) => ({ ...site, count }));
  await fc.assert(fc.asyncProperty(counted, provesTheOptimum), RUNS);
});

test('proves the optimum of small tables', async () => {
  await fc.assert(fc.asyncProperty(anyTable, provesTheOptimum), RUNS);
});

test('a search cut short has a true bound, and is no worse than Mettu and Plaxton', async () => {
  const holds = async (table, effort) => {
    const placement = await locateFacilities(table, { effort });
    expect(checkPlacement(table, placement).faults).toEqual([]);
    expect(placement.lowerBound).toBeLessThanOrEqual(bruteForce(table) * (1 + 2e-9));
    if (!table.count)
      expect(placement.cost).toBeLessThanOrEqual(mettuPlaxton(table).cost * (1 + 1e-9));
  };
  await fc.assert(fc.asyncProperty(anyTable, fc.constantFrom(0, 1e-5, 1e-3), holds), RUNS);
});

test('a seed fixes the answer, and progress is reported', async () => {
  const site = uniformSite(1500, 25);
  const stages = new Set();
  const options = { seed: 5, effort: 0.05, onProgress: ({ stage }) => stages.add(stage) };
  const placement = await locateFacilities(site, options);
  expect(await locateFacilities(site, options)).toEqual(placement);
  expect(placement.cost).toBeLessThan(1.03 * placement.lowerBound);
  expect(stages).toContain('bound');
});

test('without time it still returns a placement', async () => {
  const site = uniformSite(200, 25);
  const placement = await locateFacilities(site, { timeLimitMs: 0 });
  expect(checkPlacement(site, placement).valid).toBe(true);
  expect(placement.optimal).toBe(false);
});

test('the exact search proves what the first bound cannot', async () => {
  const table = randomTable(60, 60, 1000);
  const { cost, optimal } = await exactFacilities(table);
  expect(optimal).toBe(true);
  expect(mettuPlaxton(table).lowerBound).toBeLessThan(0.999 * cost);
});

test('a site with many small clusters goes on to the integer program', async () => {
  const site = uniformSite(1000, 1.5, 3);
  const stages = new Set();
  const placement = await locateFacilities(site, {
    effort: 0.15,
    onProgress: ({ stage }) => stages.add(stage),
  });
  expect(stages).toContain('integer program');
  expect(checkPlacement(site, placement).valid).toBe(true);
  expect(placement.cost).toBeLessThan(1.001 * placement.lowerBound);
});

test('problems past the limits are refused with an alternative', async () => {
  await expect(exactFacilities({ ...uniformSite(1001, 0), count: 3 })).rejects.toThrow(
    /1000000 pairs.*use the default/,
  );
  await expect(locateFacilities({ ...uniformSite(5000, 0), count: 3 })).rejects.toThrow(
    /20000000 pairs.*in place of a count/,
  );
});

const [a, b] = ['a', 'b'].map((id, x) => ({ id, x, y: 0, openingCost: 1 }));

test.each([
  [{}, 'problem: must list nodes'],
  [{ nodes: [a, a] }, 'node "a": duplicate id'],
  [{ nodes: [{ ...a, openingCost: -1 }] }, 'opening cost of "a": must be'],
  [{ nodes: [{ ...a, demand: 0 }] }, 'demand of node "a": must be'],
  [{ nodes: [{ ...a, x: undefined }] }, 'node "a": has no position'],
  [{ nodes: [{ ...a, y: NaN }] }, 'position of node "a": must be'],
  [{ nodes: [a], exponent: 0.5 }, 'exponent: must be'],
  [{ nodes: [a], count: 2 }, 'cannot open 2, as there are only 1'],
  [{ nodes: [a], links: [{ from: 'a', to: 'z', length: 1 }] }, 'link number 1: unknown node "z"'],
  [{ nodes: [a, b], links: [], count: 1 }, 'no path joins "a" and "b"'],
  [{ nodes: [a, { ...b, openingCost: Infinity }], links: [] }, 'node "b": nothing that may open'],
  [{ facilities: [a], clients: [{ id: 'c', costs: [] }] }, 'client "c": has 0 costs for 1'],
  [{ facilities: [a], clients: [{ id: 'c', costs: [NaN] }] }, 'cost of client "c" at "a": must be'],
  [{ facilities: [a], clients: [{ id: 'c', costs: [Infinity] }] }, 'client "c": nothing that may'],
])('refuses bad input %#', async (problem, message) => {
  const error = await locateFacilities(problem).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
