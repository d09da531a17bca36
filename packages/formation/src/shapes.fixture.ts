import { createRandom } from '@motewise/core';
import type { Robot, Vector } from './index.js';

export const named = (points: Vector[]): Robot[] =>
  points.map(({ x, y }, at) => ({ id: `${at}`, x, y }));

/** Neighbors are exactly 1 apart. */
export function ring(count: number): Robot[] {
  const radius = 0.5 / Math.sin(Math.PI / count);
  const angles = Array.from({ length: count }, (_, at) => (2 * Math.PI * at) / count);
  return named(
    angles.map((angle) => ({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) })),
  );
}

/** Hard cases for rounding: many steps of exactly the range or of nothing, along the axes or straight on. */
export function tangle(
  count: number,
  seed: number,
  { branches = false, rangeM = 1, start = { x: 0, y: 0 } } = {},
): Robot[] {
  const random = createRandom(seed);
  const points = [start];
  const style = random.int(4);
  let angle = 0;
  while (points.length < count) {
    const from =
      points[branches && random.int(3) === 0 ? random.int(points.length) : points.length - 1];
    angle = [7 * random.float(), (random.int(4) * Math.PI) / 2, angle + random.normal() / 2, 0.3][
      style
    ];
    const step = rangeM * [1, 1, 1, 0, random.float()][random.int(5)];
    points.push({ x: from.x + step * Math.cos(angle), y: from.y + step * Math.sin(angle) });
  }
  return named(points);
}
