import { graphWhere } from '@motewise/test-graphs';
import { expect, test } from 'vitest';
import { checkRelays } from './index.js';

test.each<[Record<string, string[]>, string]>([
  [{ 0: ['1'] }, 'no relay of node "2" reaches its two-hop neighbor "0"'],
  [{ 0: ['1', '2'], 2: ['1'] }, 'relay "2" is not a neighbor of node "0"'],
  [{ 0: ['1'], 2: ['1'], 9: [] }, 'node "9" is not in the graph'],
])('finds the fault of %j on a path of three', (relays, fault) => {
  const path = graphWhere(3, (a, b) => b === a + 1);
  expect(checkRelays(path, relays)).toEqual({ valid: false, faults: [fault] });
});
