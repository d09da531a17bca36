import { createGraph } from '@motewise/graph';
import { expect, test } from 'vitest';
import { captureProbability, checkPlacement } from '../index.js';

const on = (nodes, cost = nodes.length) => ({ nodes, edges: [], cost });
const fork = {
  evaders: [
    {
      start: 's',
      target: 't',
      moves: { s: { s: 0.2, a: 0.2, b: 0.6 }, a: 't', b: 't' },
      weight: 2,
    },
  ],
  costs: { a: 3, t: null },
};
const onEdges = { ...fork, sensorsOn: 'edges', edgeCosts: { s: { a: 5 } } };
const edges = (cost, ...pairs) => ({ nodes: [], edges: pairs.map((pair) => [...pair]), cost });

test.each([
  [fork, on(['a', 'b'], 4), undefined, undefined],
  [fork, on(['b']), undefined, 'evader 1 has a route without a sensor'],
  [fork, on(['a', 'b'], 2), undefined, 'the cost is 4, not 2'],
  [fork, on(['s', 't']), undefined, 'a place that allows none'],
  [fork, on(['s', 's']), undefined, 'listed twice'],
  [fork, on(['s', 'z']), undefined, 'unknown place'],
  [fork, edges(2, 'sa', 'sb'), undefined, 'a place that allows none'],
  [fork, { ...on(['a'], 3), captured: 0.5 }, 3, undefined],
  [fork, { ...on(['a'], 3), captured: 0.5 }, 2, 'over the budget'],
  [fork, { ...on(['a'], 3), captured: 0.501 }, 3, 'the weight captured'],
  [fork, { ...on(['a'], 3), captured: 0.499 }, 3, 'the weight captured'],
  [onEdges, edges(6, 'sa', 'bt'), undefined, undefined],
  [onEdges, edges(5, 'sa'), undefined, 'has a route'],
  [onEdges, edges(7, 'sa', 'bt', 'tb'), undefined, 'unknown place'],
])(
  'case %#: a placement has exactly the fault that it was given',
  (problem, placement, budget, fault) => {
    const expected = fault ? [expect.stringContaining(fault)] : [];
    expect(checkPlacement(problem, placement, budget).faults).toEqual(expected);
  },
);

test.each([0, 0.3, 1])(
  'the solver reads a walker that wanders %d as the checker does',
  (wander) => {
    const graph = createGraph([...'abcdef'], ['ab', 'bc', 'cd', 'da', 'ce', 'bd']);
    const problem = {
      graph,
      evaders: [
        { target: 'a', wander },
        { start: 'e', target: 'd', wander },
      ],
    };
    const { captured } = captureProbability(problem, on(['b']));
    expect(checkPlacement(problem, { ...on(['b']), captured }, 1).faults).toEqual([]);
    expect(checkPlacement(problem, { ...on(['b']), captured: captured + 0.001 }, 1).valid).toBe(
      false,
    );
  },
);

test('an evader that is stuck is bad input, and does not count as captured', () => {
  const problem = { evaders: [{ start: 's', target: 't', moves: { s: 'a' } }] };
  expect(() => checkPlacement(problem, on([]))).toThrow(
    'evader 1: can be at "s", from where no moves',
  );
});
