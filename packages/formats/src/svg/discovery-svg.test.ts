import { expect, test } from 'vitest';
import { discoverySvg } from './discovery-svg.js';
import { shapes } from './drawing.fixture.js';

test('the curve climbs by each pair, on a logarithmic scale, and stops short if one never met', () => {
  const meetings = [100, 1, null, 10].map((steps) => ({ steps }));
  const svg = discoverySvg({ meetings, stepBound: 200, lowerBound: 36 });
  const corners = [
    ...shapes(svg, 'path')
      .at(-1)
      .d.matchAll(/H(\d+)V(\d+)/g),
  ];
  const [xs, ys] = [1, 2].map((part) => corners.map((corner) => +corner[part]));
  expect(Math.abs(xs[2] - 2 * xs[1] + xs[0])).toBeLessThanOrEqual(1);
  expect(ys).toEqual([344, 264, 184]);
  expect(svg).toContain('3 of 4, the last after 100 steps');
});

test('draws a network without neighbors', () => {
  expect(discoverySvg({ meetings: [], stepBound: 0, lowerBound: 0 })).not.toMatch(/NaN|Infinity/);
});
