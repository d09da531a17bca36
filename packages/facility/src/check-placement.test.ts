import { expect, test } from 'vitest';
import { checkPlacement } from './index.js';

const nodes = ['a', 'b', 'c'].map((id) => ({ id, openingCost: 10 }));
const links = [
  { from: 'a', to: 'b', length: 1 },
  { from: 'b', to: 'c', length: 2 },
  { from: 'a', to: 'c', length: 9 },
];
const good = { open: ['a'], assignment: { a: 'a', b: 'a', c: 'a' }, cost: 20 };
const faults = (change, more = {}) =>
  checkPlacement({ nodes, links, exponent: 2, ...more }, { ...good, ...change }).faults;

test('accepts a placement at its cost over shortest paths', () => {
  expect(faults({})).toEqual([]);
});

test('names each kind of fault', () => {
  expect(faults({ cost: 19 })).toEqual(['the cost is 20, not 19']);
  expect(faults({}, { links: [] })).toEqual(['the cost is Infinity, not 20']);
  expect(faults({}, { count: 2 })).toEqual(['1 are open, not 2']);
  expect(faults({ open: ['a', 'a'] })).toEqual(['a facility is listed twice']);
  expect(faults({ open: ['a', 'z'] })).toEqual(['there is no facility "z"']);
  expect(faults({ assignment: { a: 'a', b: 'a', c: 'b' }, cost: 11 })).toEqual([
    'client "c" has no open facility',
  ]);
});
