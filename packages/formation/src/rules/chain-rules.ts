import { InputError, requireNumber } from '@motewise/core';
import {
  areLinked,
  between,
  dot,
  HERE,
  lengthOf,
  minus,
  plus,
  requireRange,
  requireVectors,
  times,
  type Vector,
} from '../vector.js';

/** Go-To-The-Middle (Dynia and others, 2006); with `maxStepM`, its δ-bounded form (Brandes and others, 2011). */
export function goToTheMiddle(previous: Vector, next: Vector, maxStepM?: number): Vector {
  requireVectors([previous, next]);
  const middle = between(previous, next, 0.5);
  if (maxStepM === undefined) return middle;
  return times(
    middle,
    Math.min(1, requireNumber(maxStepM, 'maxStepM', { above: 0 }) / lengthOf(middle)),
  );
}

/**
 * A linear strategy (Kling and Meyer auf der Heide, 2011): the mean of `count` neighbors on each side,
 * given nearest first. A side with fewer ends at a station, in which the chain is mirrored.
 */
export function goToTheMean(
  before: readonly Vector[],
  after: readonly Vector[],
  count: number,
): Vector {
  requireVectors([...before, ...after]);
  requireNumber(count, 'count', { integer: true, min: 1 });
  if (before.length === 0 || after.length === 0 || count > before.length + after.length) {
    throw new InputError(`must be at least one on each side, and ${count} in all`, {
      item: 'neighbors',
    });
  }
  let sum = HERE;
  for (const [side, opposite] of [
    [before, after],
    [after, before],
  ]) {
    const station = side[side.length - 1];
    const inward = [...side.slice(0, -1).reverse(), HERE, ...opposite];
    for (let at = 0; at < count; at++) {
      sum = plus(sum, side[at] ?? minus(times(station, 2), inward[at - side.length]));
    }
  }
  return times(sum, 1 / (2 * count));
}

/** `leave` and `shorten` end the run. After a `hop` it passes to the next relay. */
export type Hop =
  { readonly kind: 'leave' } | { readonly kind: 'shorten' | 'hop'; readonly to: Vector };

/** Hopper (Kutyłowski and Meyer auf der Heide, 2009): what a relay does when a run reaches it. */
export function hop(previous: Vector, next: Vector, rangeM: number): Hop {
  requireVectors([previous, next]);
  if (areLinked(previous, next, requireRange(rangeM))) return { kind: 'leave' };
  if (dot(previous, next) >= 0) return { kind: 'shorten', to: between(previous, next, 0.5) };
  return { kind: 'hop', to: plus(previous, next) };
}

/**
 * Move-On-Bisector (Degener and others, 2010): where the bisector of the angle between the neighbors
 * meets the line through them. A relay heads there at full speed, and then stays on that line.
 */
export function moveOnBisector(previous: Vector, next: Vector): Vector {
  requireVectors([previous, next]);
  return between(previous, next, lengthOf(previous) / (lengthOf(previous) + lengthOf(next)) || 0);
}
