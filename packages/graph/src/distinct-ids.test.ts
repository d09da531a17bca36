import { expect, test } from 'vitest';
import { requireDistinctIds } from './index.js';

test.each([0, 1, 2, 3, 1000])('accepts %i distinct ids', (count) => {
  const ids = Array.from({ length: count }, (_, node) => String(node));
  expect(() => requireDistinctIds(ids)).not.toThrow();
});

test('finds a repeat of any id', () => {
  const ids = Array.from({ length: 300 }, (_, node) => `n${node}`);
  for (const id of ids) {
    expect(() => requireDistinctIds([...ids, id])).toThrow(`node "${id}": duplicate id`);
  }
});

test('tells apart ids whose hashes are equal', () => {
  expect(() => requireDistinctIds(['costarring', 'liquid'])).not.toThrow();
});

test.each(['', 7])('refuses the id %j', (id) => {
  expect(() => requireDistinctIds(['a', id as string])).toThrow(
    'node number 2: its id must be text',
  );
});
