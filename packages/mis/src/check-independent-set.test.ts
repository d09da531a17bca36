import { graphWhere } from '@motewise/test-graphs';
import { expect, test } from 'vitest';
import { checkIndependentSet } from './index.js';

test.each([
  [['0', '1'], 'nodes "0" and "1" are adjacent'],
  [['0'], 'node "2" is not in the set and has no neighbor in it'],
  [['1', '1'], 'node "1" is listed twice'],
  [['1', '9'], 'node "9" is not in the graph'],
])('finds the fault of %j on a path of three', (nodes, fault) => {
  const path = graphWhere(3, (a, b) => b === a + 1);
  expect(checkIndependentSet(path, nodes)).toEqual({ valid: false, faults: [fault] });
});
