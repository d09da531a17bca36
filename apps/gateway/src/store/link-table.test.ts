import { expect, it } from 'vitest';
import { LinkTable } from './link-table.js';

it.each([
  [256, 16, 256],
  [256, 64, 64],
  [16, 32, 32],
  [32, 16, 32],
])('of a sample of %i and a later one of %i, it keeps that of %i', (first, second, kept) => {
  const links = new LinkTable(undefined, { keep() {} });
  for (const sent of [first, second]) links.save(1, [{ address: 2, sent, received: 8 }], 0, 64);
  expect(links.find(2, 1).sent).toBe(kept);
});
