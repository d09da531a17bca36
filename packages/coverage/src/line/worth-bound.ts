import type { Charged } from './line.js';

/**
 * Spread any worth over the line. Each moment needs all of it, and a unit of charge buys no more than
 * at the sensor's best radius. With `worth` linear between the seams, that radius reaches a seam.
 */
export function worthBound(
  line: readonly Charged[],
  seams: readonly number[],
  worth: readonly number[],
): number {
  const end = seams.length - 1;
  function worthAt(point: number, cell: number): number {
    if (cell < 0 || cell >= end) return cell < 0 ? 0 : worth[end];
    return (
      worth[cell] +
      ((worth[cell + 1] - worth[cell]) * (point - seams[cell])) / (seams[cell + 1] - seams[cell])
    );
  }
  let total = 0;
  for (const { x, battery } of line) {
    let left = seams.findLastIndex((at) => at <= x);
    let [right, best] = [left, 0];
    while (left >= 0 || right < end) {
      const [toLeft, toRight] = [
        x - (seams[left] ?? -Infinity),
        (seams[right + 1] ?? Infinity) - x,
      ];
      const radius = Math.min(toLeft, toRight);
      if (radius > 0)
        best = Math.max(best, (worthAt(x + radius, right) - worthAt(x - radius, left)) / radius);
      if (toLeft <= toRight) left--;
      else right++;
    }
    total += battery * best;
  }
  return worth[end] > 0 ? total / worth[end] : Infinity;
}
