import { Matrix, solve } from 'ml-matrix';
import { separation, shifted } from './affine-basis.js';

/**
 * One Gauss-Newton step toward the point at `lengths` from `others`, if that helps. A point computed from
 * a few pivots magnifies their rounding errors, which along a chain of cliques would grow without bound.
 */
export function trim(
  point: number[],
  others: readonly number[][],
  lengths: readonly number[],
  roundingM: number,
): number[] {
  const missesOf = (at: number[]): number[] =>
    others.map((other, row) => lengths[row] - separation(at, other));
  const worst = (misses: number[]): number =>
    misses.reduce((most, miss) => Math.max(most, Math.abs(miss)), 0);
  const misses = missesOf(point);
  if (worst(misses) <= roundingM / 100) return point;
  const rows = new Matrix(
    others.map((other) =>
      shifted(point, other, -1).map((arm) => arm / separation(point, other) || 0),
    ),
  );
  const normal = rows
    .transpose()
    .mmul(rows)
    .add(Matrix.eye(point.length, point.length, 1e-9));
  const step = solve(normal, rows.transpose().mmul(Matrix.columnVector(misses)));
  const moved = shifted(point, step.getColumn(0), 1);
  return Math.hypot(...missesOf(moved)) < Math.hypot(...misses) ? moved : point;
}
