import { DECISIVE } from './model.js';
import { gap, pointOf, type Layout, type Vector } from './survey.js';

/** For each node, the places that it has in layouts that fit about as well as the best. */
export type Rivals = Map<number, Vector[]>;

const MAX_RIVALS = 8;

export function addRival(rivals: Rivals, node: number, point: Vector, apartM: number): void {
  const known = rivals.get(node) ?? [];
  if (known.length >= MAX_RIVALS || known.some((other) => gap(other, point) <= apartM)) return;
  rivals.set(node, [...known, point]);
}

/**
 * Weighs the present places of `nodes` against their `former` ones, which cost `gain` more.
 * Restores those if they were better. A near tie makes the loser a rival; a clear win ends old rivalries.
 */
export function keepBetter(
  layout: Layout,
  nodes: readonly number[],
  former: readonly Vector[],
  gain: number,
  rivals: Rivals,
  apartM: number,
): void {
  nodes.forEach((node, at) => {
    const present = pointOf(layout, node);
    if (!(gain > 0)) layout.xyz.set(former[at], 3 * node);
    if (gap(present, former[at]) <= apartM) return;
    if (gain >= DECISIVE) rivals.delete(node);
    else if (gain > -DECISIVE) addRival(rivals, node, gain > 0 ? former[at] : present, apartM);
  });
}
