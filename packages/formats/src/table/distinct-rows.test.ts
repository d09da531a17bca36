import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasMoreDistinctRows } from './distinct-rows.js';
import { findHeader } from './header.js';
import { Table } from './table.js';

test('counts the distinct pairs, however they are quoted and padded', () => {
  const row = fc.tuple(fc.nat(12), fc.nat(12), fc.constantFrom('', '"'), fc.constantFrom('', ' '));
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1, maxLength: 40 }),
      fc.constantFrom(',', '\t', ' '),
      (rows, delimiter) => {
        const lines = rows.map(([a, b, mark, pad], at) =>
          [mark + a + mark, b + pad, at].join(delimiter),
        );
        const text = [['src', 'dst', 'rssi'].join(delimiter), ...lines].join('\n');
        const source = { file: 'a', text, options: {}, warn: () => undefined };
        const table = new Table(source, findHeader(source));
        const count = new Set(rows.map(([a, b]) => `${a} ${b}`)).size;
        const exceeds = (limit) => hasMoreDistinctRows(table, [{ at: 0 }, { at: 1 }], limit);
        expect([exceeds(count - 1), exceeds(count)]).toEqual([true, false]);
      },
    ),
    { seed: 1 },
  );
});
