import { expect, test } from 'vitest';
import { createNetwork, locateFacilities, sinkProblem } from './index.js';

const both = (from, to, pdr, back = pdr) => [
  { from, to, pdr },
  { from: to, to: from, pdr: back },
];
const chain = (weights = [1, 1, 1]) =>
  createNetwork({
    nodes: ['a', 'b', 'c'].map((id, at) => ({ id, x: 10 * at, y: 0, weight: weights[at] })),
    links: [...both('a', 'b', 1, 0.5), ...both('b', 'c', 0.5), ...both('a', 'c', 1, 0.4)],
  });

test.each([
  ['transmissions', 6],
  ['hops', 2],
  ['meters', 20],
])('one sink goes in the middle, by %s', async (metric, cost) => {
  expect(await locateFacilities(sinkProblem(chain(), { metric, count: 1 }))).toMatchObject({
    open: ['b'],
    cost,
  });
});

test('a sink costs 50 typical first hops by default, divided by the weight', () => {
  const costs = (options) =>
    sinkProblem(chain([1, 2, 0]), options).nodes.map((node) => node.openingCost);
  expect(costs({})).toEqual([100, 50, Infinity]);
  expect(costs({ metric: 'meters', exponent: 2 })).toEqual([5000, 2500, Infinity]);
  expect(costs({ openingCost: 8 })).toEqual([8, 4, Infinity]);
});

test('refuses an unknown metric, and meters without positions', () => {
  expect(() => sinkProblem(chain(), { metric: 'feet' })).toThrow('metric: must be one of');
  const unplaced = createNetwork({ links: both('a', 'b', 1) });
  expect(() => sinkProblem(unplaced, { metric: 'meters' })).toThrow('node "a": has no position');
});
