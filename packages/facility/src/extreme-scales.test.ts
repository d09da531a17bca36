import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyTable, bruteForce } from './brute-force.fixture.js';
import { checkPlacement, locateFacilities } from './index.js';
import { costOf } from './model/instance.js';
import { createModel } from './model/model.js';
import { solveProgram } from './search/integer-program.js';
import { startingPlacement } from './search/start.js';

test('the search and the integer program find the optimum among costs 10^18 apart', async () => {
  const holds = async (plain, seed) => {
    const random = createRandom(seed);
    const unit = 10 ** (random.int(25) - 24);
    const stretch = (cost) => cost * unit * 10 ** (9 * random.int(3));
    const table = {
      ...plain,
      facilities: plain.facilities.map(({ id, openingCost }) => ({
        id,
        openingCost: stretch(openingCost),
      })),
      clients: plain.clients.map(({ id, costs }) => ({ id, costs: costs.map(stretch) })),
    };
    const optimum = bruteForce(table);
    const placement = await locateFacilities(table);
    expect(checkPlacement(table, placement).faults).toEqual([]);
    expect(placement.cost).toBeLessThanOrEqual(optimum * (1 + 2e-9));
    if (optimum === 0) return;
    const model = createModel(table);
    const known = startingPlacement(model, random);
    const { open, bound } = await solveProgram(model, known, {});
    expect(bound).toBeLessThanOrEqual(optimum * (1 + 2e-9));
    expect(costOf(model, open)).toBeLessThanOrEqual(optimum + 1e-9 * costOf(model, known));
  };
  await fc.assert(fc.asyncProperty(anyTable, fc.nat(), holds), { numRuns: 100 });
});
