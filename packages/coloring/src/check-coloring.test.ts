import { expect, test } from 'vitest';
import { checkColoring, createGraph } from './index.js';

const graph = createGraph(['a', 'constructor'], [['a', 'constructor']]);

test.each<[Record<string, number>, string]>([
  [{ a: 0, constructor: 0 }, 'nodes "a" and "constructor" are adjacent and share color 0'],
  [{ a: 0 }, 'node "constructor" has no color that is a whole number from 0'],
  [{ a: -1, constructor: 0 }, 'node "a" has no color that is a whole number from 0'],
  [{ a: 0.5, constructor: 0 }, 'node "a" has no color that is a whole number from 0'],
  [{ a: 1, constructor: 0, b: 2 }, 'node "b" is not in the graph'],
])('finds the fault of %j', (colors, fault) => {
  expect(checkColoring(graph, colors)).toEqual({ valid: false, faults: [fault] });
});
