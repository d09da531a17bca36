import { expect, test } from 'vitest';
import { checkChain, checkConnected } from './check.js';

const row = (...xs) => xs.map((x, at) => ({ id: 'abc'[at], x, y: 0 }));

test.each([
  [[0, 1, 2], []],
  [[0, 1.1, 2], ['b']],
  [[0, 1, 2.1], ['c']],
])('a chain at %j is broken before %j', (xs, ids) => {
  expect(checkChain(row(...xs), 1).faults).toEqual(
    ids.map((id) => `robot "${id}" is out of range of the one before it`),
  );
});

test('a swarm is connected through any robot, and not across a gap', () => {
  expect(checkConnected(row(0, 2, 1), 1).valid).toBe(true);
  expect(checkConnected(row(0, 2.1, 1), 1).faults).toEqual(['robot "b" is cut off']);
});
