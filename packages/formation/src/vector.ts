import { requireNumber } from '@motewise/core';
import { withinRange } from '@motewise/geometry';

/** Meters. A rule's vectors start at the robot, in any frame that it likes. */
export interface Vector {
  readonly x: number;
  readonly y: number;
}

export const HERE: Vector = { x: 0, y: 0 };

export const plus = (a: Vector, b: Vector): Vector => ({ x: a.x + b.x, y: a.y + b.y });
export const minus = (a: Vector, b: Vector): Vector => ({ x: a.x - b.x, y: a.y - b.y });
export const times = ({ x, y }: Vector, factor: number): Vector => ({
  x: x * factor,
  y: y * factor,
});
export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y;
export const cross = (a: Vector, b: Vector): number => a.x * b.y - a.y * b.x;
export const lengthOf = (vector: Vector): number => Math.sqrt(dot(vector, vector));
export const gap = (a: Vector, b: Vector): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
export const areLinked = (a: Vector, b: Vector, rangeM: number): boolean =>
  withinRange(gap(a, b), rangeM);

export function between(from: Vector, to: Vector, share: number): Vector {
  return plus(from, times(minus(to, from), share));
}

export function nearestOnSegment(point: Vector, from: Vector, to: Vector): Vector {
  const along = minus(to, from);
  const share = dot(minus(point, from), along) / dot(along, along) || 0;
  return between(from, to, Math.max(0, Math.min(1, share)));
}

/** A sensor's NaN must not become a robot's course. */
export function requireVectors(vectors: readonly Vector[]): void {
  for (const { x, y } of vectors) if (!Number.isFinite(x + y)) requireNumber(x + y, 'a position');
}

export function requireRange(rangeM: number): number {
  return requireNumber(rangeM, 'rangeM', { min: 1e-9, max: 1e12 });
}
