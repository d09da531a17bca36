import { distance, withinRange } from '@motewise/geometry';
import type { DiskModel } from './disk-model.js';

/** Radii are ruled out in steps of this ratio. */
const STEP = 0.85;

/**
 * The most places along the line that a link of some optimal tree spans.
 *
 * After the EX exchange, a node has on each side at most one link longer than half its radius.
 * Two links between adjacent nodes can replace those. So no optimal tree has a radius whose
 * halving saves more than two such links can cost.
 */
export function longestUsefulSpan(
  model: DiskModel,
  order: readonly number[],
  hasPassive: boolean,
): number {
  const last = order.length - 1;
  const apart = (a: number, b: number): number =>
    distance(model.points[order[a]], model.points[order[b]]);

  /** How many places to the left (-1) or right (1) are in reach, by bisection. */
  function span(place: number, side: number, isInReach: (lengthM: number) => boolean): number {
    let [low, high] = [0, side < 0 ? place : last - place];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (isInReach(apart(place, place + side * middle))) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  function cost(place: number, lengthM: number): number {
    const reachM = model.disturbanceM(order[place], model.radiusFor(order[place], lengthM));
    if (reachM === Infinity) return Infinity;
    const isDisturbed = (otherM: number): boolean => withinRange(otherM, reachM);
    return span(place, -1, isDisturbed) + span(place, 1, isDisturbed);
  }

  let repair = hasPassive ? Infinity : 0;
  for (let place = 0; place < last; place++) {
    const gapM = apart(place, place + 1);
    repair = Math.max(repair, 2 * (cost(place, gapM) + cost(place + 1, gapM)));
  }

  return order.reduce((longest, node, place) => {
    const isInRange = (lengthM: number): boolean => model.radiusFor(node, lengthM) < Infinity;
    let radiusM = Math.max(
      ...[-1, 1].map((side) => apart(place, place + side * span(place, side, isInRange))),
    );
    while (radiusM > 0 && cost(place, STEP * radiusM) - cost(place, radiusM / 2) > repair)
      radiusM *= STEP;
    const isUseful = (lengthM: number): boolean => withinRange(lengthM, radiusM);
    return Math.max(longest, span(place, -1, isUseful), span(place, 1, isUseful));
  }, 1);
}
