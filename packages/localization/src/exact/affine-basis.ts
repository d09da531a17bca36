import type { Random } from '@motewise/core';

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, axis) => sum + value * b[axis], 0);

export function shifted(
  point: readonly number[],
  direction: readonly number[],
  amount: number,
): number[] {
  return point.map((value, axis) => value + amount * direction[axis]);
}

export function separation(a: readonly number[], b: readonly number[]): number {
  return Math.sqrt(a.reduce((sum, value, axis) => sum + (value - b[axis]) ** 2, 0));
}

/** The flat through some placed nodes, its pivots, with orthonormal axes. Any dimension. */
export class AffineBasis {
  private readonly axes: number[][] = [];
  private readonly pivots: { node: number; coordinates: number[] }[] = [];

  constructor(
    private readonly originNode: number,
    private readonly origin: readonly number[],
  ) {}

  get rank(): number {
    return this.axes.length;
  }

  /** The part of a vector that is square to the flat. Twice, as one pass of Gram-Schmidt leaves errors. */
  private reject(vector: readonly number[]): number[] {
    return [...this.axes, ...this.axes].reduce(
      (rest, axis) => shifted(rest, axis, -dot(rest, axis)),
      [...vector],
    );
  }

  heightOf(point: readonly number[]): number {
    return Math.hypot(...this.reject(shifted(point, this.origin, -1)));
  }

  add(node: number, point: readonly number[]): void {
    const arm = shifted(point, this.origin, -1);
    this.axes.push(unit(this.reject(arm)));
    this.pivots.push({ node, coordinates: this.axes.map((axis) => dot(arm, axis)) });
  }

  /** A unit vector square to the flat, which must not fill the space. */
  normal(): number[] {
    const rests = this.origin.map((_, axis) =>
      this.reject(this.origin.map((_, at) => Number(at === axis))),
    );
    return unit(rests.reduce((best, rest) => (dot(rest, rest) > dot(best, best) ? rest : best)));
  }

  /** The same, in a random direction. */
  randomNormal(random: Random): number[] {
    return unit(this.reject(this.origin.map(() => random.float() - 0.5)));
  }

  /** Where a point with these distances to the pivots stands over the flat, and its squared height. */
  project(lengthTo: (node: number) => number): { foot: number[]; squareHeight: number } {
    const square = lengthTo(this.originNode) ** 2;
    const found: number[] = [];
    for (const [rank, { node, coordinates }] of this.pivots.entries()) {
      const product = (square + dot(coordinates, coordinates) - lengthTo(node) ** 2) / 2;
      found.push((product - dot(found, coordinates)) / coordinates[rank]);
    }
    const foot = this.axes.reduce(
      (point, axis, rank) => shifted(point, axis, found[rank]),
      [...this.origin],
    );
    return { foot, squareHeight: square - dot(found, found) };
  }
}

function unit(vector: readonly number[]): number[] {
  const length = Math.hypot(...vector);
  return vector.map((value) => value / length);
}
