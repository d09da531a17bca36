import { createBudget, createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyTable, bruteForce } from '../brute-force.fixture.js';
import { costOf } from '../model/instance.js';
import { createModel } from '../model/model.js';
import { randomTable } from '../problems.fixture.js';
import { Branching } from './branching.js';
import { provenCore } from './cores.js';
import { solveProgram } from './integer-program.js';
import { OpenSet } from './open-set.js';
import { fairPrices, PriceSearch } from './price-search.js';
import { startingPlacement } from './start.js';

// Local search alone finds small optima, so each stage starts here from a poor placement.
function poorStart(table) {
  const model = createModel(table);
  const open = startingPlacement(model, createRandom());
  const cost = costOf(model, open);
  const prices = new PriceSearch(model, fairPrices(new OpenSet(model).reset(open)));
  prices.raise(100, cost, createBudget({}, 1e15));
  return { model, open, cost, prices, core: provenCore(model, prices.best, cost * (1 + 1e-9)) };
}

function branch(table) {
  const { model, cost, prices, core } = poorStart(table);
  const incumbent = {
    cost,
    offer: (open) => (incumbent.cost = Math.min(incumbent.cost, costOf(model, open))),
  };
  const branching = new Branching(core, prices);
  branching.run(incumbent, createBudget({}, 1e15), Infinity);
  expect(branching.bound).toBe(Infinity);
  return incumbent.cost;
}

async function program(table) {
  const { model, open, core } = poorStart(table);
  const found = await solveProgram(core, open, {});
  expect(found.bound / costOf(model, found.open)).toBeCloseTo(1, 8);
  return costOf(model, found.open);
}

test('branching alone reaches the optimum', () => {
  const holds = (table) =>
    expect(branch(table)).toBeLessThanOrEqual(bruteForce(table) * (1 + 2e-9));
  fc.assert(
    fc.property(anyTable, (table) => void holds(table)),
    { numRuns: 400 },
  );
});

test('the integer program alone reaches the optimum', async () => {
  const holds = async (table) => {
    fc.pre(table.clients.length > 0 && poorStart(table).cost < 1e6);
    expect(await program(table)).toBeLessThanOrEqual(bruteForce(table) * (1 + 2e-9));
  };
  await fc.assert(fc.asyncProperty(anyTable, holds), { numRuns: 30 });
});

test.each([undefined, 5])(
  'they agree beyond the reach of brute force (count: %s)',
  async (count) => {
    const table = { ...randomTable(25, 40, 600, 3), count };
    expect(branch(table)).toBeCloseTo(await program(table), 3);
  },
);
