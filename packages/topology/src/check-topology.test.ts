import { expect, test } from 'vitest';
import { named } from './deployments.fixture.js';
import { checkTopology } from './index.js';

const nodes = named([[0], [1], [3]]);

test.each([
  [{ 0: 1, 1: 2, 2: 2 }, 4, []],
  [{ 0: 1, 1: 1, 2: 2 }, 3, ['node "2" is not joined to "0"']],
  [{ 0: 1, 1: 2, 2: 2 }, 3, ['the total interference is 4, not 3']],
  [{ 0: 3, 1: 2, 2: 2 }, 5, ['node "0" cannot be set to 3']],
])('judges radii %j with a claimed total of %i', (settings, totalInterference, faults) => {
  expect(checkTopology({ nodes, rangeM: 2 }, { settings, totalInterference }).faults).toEqual(
    faults,
  );
});
