import { determinant, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { along, inner, minus } from './spheres.js';
import { gap, type Vector } from './survey.js';

export type Motion = (point: Vector) => Vector;

export function centroid(points: readonly Vector[]): Vector {
  return points.reduce((sum, point) => along(sum, point, 1 / points.length), [0, 0, 0]);
}

function crossMoments(from: readonly Vector[], to: readonly Vector[], dimensions: number): Matrix {
  const [start, end] = [centroid(from), centroid(to)];
  const moments = Matrix.zeros(dimensions, dimensions);
  return moments.apply((row, column) => {
    const products = from.reduce(
      (sum, point, at) => sum + (to[at][row] - end[row]) * (point[column] - start[column]),
      0,
    );
    moments.set(row, column, products / from.length);
  });
}

/** The rigid motion that best takes `from` to `to`, and the best of the other handedness. */
export function alignments(
  from: readonly Vector[],
  to: readonly Vector[],
  dimensions: number,
): { move: Motion; errorsM: number[]; isMirror: boolean }[] {
  const [start, end] = [centroid(from), centroid(to)];
  const svd = new SingularValueDecomposition(crossMoments(from, to, dimensions));
  return [1, -1].map((side) => {
    const left = svd.leftSingularVectors.clone().mulColumn(dimensions - 1, side);
    const turn = left.mmul(svd.rightSingularVectors.transpose());
    const rows = turn.to2DArray().map(([x, y, z = 0]): Vector => [x, y, z]);
    const move: Motion = (point) => {
      const arm = minus(point, start);
      const z = dimensions === 3 ? end[2] + inner(rows[2], arm) : point[2];
      return [end[0] + inner(rows[0], arm), end[1] + inner(rows[1], arm), z];
    };
    const errorsM = from.map((point, at) => gap(move(point), to[at]));
    return { move, errorsM, isMirror: determinant(turn) < 0 };
  });
}

/** The points' standard deviation along each principal axis, widest first. */
export function extents(points: readonly Vector[], dimensions: number): number[] {
  const svd = new SingularValueDecomposition(crossMoments(points, points, dimensions));
  return svd.diagonal.map(Math.sqrt);
}

/** The reflection in the line, or in space the plane, that lies closest to the points. */
export function mirrorThrough(points: readonly Vector[], dimensions: number): Motion {
  const svd = new SingularValueDecomposition(crossMoments(points, points, dimensions));
  const [x, y, z = 0] = svd.leftSingularVectors.getColumn(dimensions - 1);
  const [normal, center]: Vector[] = [[x, y, z], centroid(points)];
  return (point) => along(point, normal, -2 * inner(minus(point, center), normal));
}
