import { expect, test } from 'vitest';
import { forceLayout } from './layout.js';

function settle(count, springs) {
  const layout = forceLayout(count, springs, 200);
  while (layout.step());
  const { points } = layout;
  return (a, b) => Math.hypot(points[a].x - points[b].x, points[a].y - points[b].y);
}

test('a chain is unfolded, and a stretched spring is the longest', () => {
  const springs = Array.from({ length: 29 }, (_, from) => ({ from, to: from + 1 }));
  const apart = settle(30, springs.with(10, { from: 10, to: 11, stretch: 2 }));
  expect(apart(0, 29)).toBeGreaterThan(20 * 40);
  expect(apart(10, 11)).toBeGreaterThan(1.3 * apart(20, 21));
});

test('nodes without a spring stay near the others, and apart from them', () => {
  const apart = settle(4, [{ from: 0, to: 1 }]);
  for (const other of [0, 1, 2]) {
    expect(apart(3, other)).toBeGreaterThan(10);
    expect(apart(3, other)).toBeLessThan(120);
  }
});

test('an empty graph has no points', () => {
  expect(forceLayout(0, [], 1).points).toEqual([]);
});
