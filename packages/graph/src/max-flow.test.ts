import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maxFlow } from './index.js';

const NODES = 6;
const node = fc.nat(NODES - 1);
const arc = fc.record({ from: node, to: node, capacity: fc.constantFrom(0, 0.5, 1, 3, Infinity) });

test('equals the smallest cut found by trying all, and is a flow', () => {
  fc.assert(
    fc.property(fc.array(arc, { maxLength: 20, size: 'max' }), (arcs) => {
      const across = (isInside) =>
        arcs.reduce(
          (sum, { from, to, capacity }) => sum + (isInside(from) && !isInside(to) ? capacity : 0),
          0,
        );
      const cuts = Array.from({ length: 2 ** (NODES - 2) }, (_, set) =>
        across((at) => ((4 * set + 1) >> at) & 1),
      );
      const { value, flows, sourceSide } = maxFlow(NODES, arcs, 0, 1);
      expect(value).toBe(Math.min(...cuts));
      if (value === Infinity) return;
      expect(across((at) => sourceSide[at])).toBe(value);
      const surplus = Array(NODES).fill(0);
      arcs.forEach(({ from, to, capacity }, at) => {
        expect(flows[at]).toBeLessThanOrEqual(capacity);
        surplus[from] -= flows[at];
        surplus[to] += flows[at];
      });
      expect(surplus).toEqual([0 - value, value, 0, 0, 0, 0]);
    }),
    { numRuns: 500 },
  );
});

test('refuses an arc to a node that does not exist', () => {
  expect(() => maxFlow(2, [{ from: 0, to: 2, capacity: 1 }], 0, 1)).toThrow('arc 0: each end');
});
