import { expect, it } from 'vitest';
import { lineChartSvg } from '../index.js';
import { shapes } from './drawing.fixture.js';

const chart = (points, more) =>
  lineChartSvg([{ title: 't', xLabel: 'x', lines: [{ name: '<b>', points }], ...more }]);
const curveOf = (svg) => shapes(svg, 'path').at(-1).d;

it('spaces decades evenly, and leaves a gap at zero', () => {
  const svg = chart(
    [
      [0, 100],
      [1, 10],
      [2, 0],
      [4, 1],
    ],
    { isLogarithmic: true },
  );
  expect(curveOf(svg)).toBe('M85 54L271.25 154M830 254');
  expect(svg).toContain('&#60;b&#62;');
});

it.each([
  [[]],
  [[[5, 5]]],
  [
    [
      [0, 1e300],
      [1, 1e300],
    ],
  ],
])('draws %j without NaN', (points) => {
  expect(chart(points)).not.toMatch(/NaN|Infinity/);
});
