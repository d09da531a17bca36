import type { Occupancy } from './occupancy.js';
import type { Recurring } from './plan.js';
import type { Problem } from './problem.js';
import { BEACON_FRAMES } from './radio-use.js';
import type { TreeShape } from './tree-shape.js';

const SHARED_SLOTS = 8;

export function sharedCells({ frameSlots }: Problem): Recurring {
  return { slot: frameSlots - SHARED_SLOTS, count: SHARED_SLOTS, periodSlots: frameSlots };
}

export interface BeaconLayout {
  /** The part of the slotframe that they lie in. A node that looks for a route listens through all of it. */
  readonly beaconSlots: number;
  /** By node: its down cell, or if it has no children that of its beacon. An end device has none. */
  readonly cells: readonly (Recurring | undefined)[];
  /** Whether each down cell follows that of the parent, and no two leaves had to share a slot. */
  readonly isRoomy: boolean;
}

/**
 * Gives each node a slot that none of its hearers hears another beacon in. Down cells follow each
 * other from the sink outward, so a request can reach any node within one slotframe. A node keeps its
 * slot from `former` if it can.
 */
export function layBeacons(
  problem: Problem,
  { order, parent, children, hops }: TreeShape,
  air: Occupancy,
  beaconSlots: number,
  former: ReadonlyMap<number, number> = new Map(),
): BeaconLayout | undefined {
  const { frameSlots, isEndDevice, uplinks } = problem;
  const { offsets, to, from, incoming, incomingOffsets } = uplinks.index;
  const first = sharedCells(problem).slot - beaconSlots;
  const cycleSlots = BEACON_FRAMES.leaf * frameSlots;
  const cells: (Recurring | undefined)[] = isEndDevice.map(() => undefined);
  let isRoomy = true;

  /** By slot of the cycle: 2 for a down cell, 1 for a leaf's beacon. */
  function takenAround(node: number): Uint8Array {
    const taken = new Uint8Array(cycleSlots);
    const mark = (other: number): void => {
      const { slot = cycleSlots, periodSlots = 1 } = cells[other] ?? {};
      for (let at = slot; at < cycleSlots; at += periodSlots)
        taken[at] |= periodSlots === frameSlots ? 2 : 1;
    };
    for (const hearer of [node, ...to.subarray(offsets[node], offsets[node + 1])]) {
      mark(hearer);
      for (let at = incomingOffsets[hearer]; at < incomingOffsets[hearer + 1]; at++)
        mark(from[incoming[at]]);
    }
    return taken;
  }

  function place(node: number, candidates: readonly number[], tolerated = 0): boolean {
    const periodSlots = children[node].length > 0 ? frameSlots : cycleSlots;
    const [taken, involved] = [takenAround(node), [node, ...children[node]]];
    const slot = candidates.find((slot) => {
      for (let at = slot; at < cycleSlots; at += periodSlots)
        if (taken[at] > tolerated) return false;
      return involved.every((each) => air.isFree(each, { slot, count: 1, periodSlots }));
    });
    if (slot === undefined) return false;
    const cell = (cells[node] = { slot, count: 1, periodSlots });
    for (const each of involved) air.reserve(each, cell);
    return true;
  }

  const region = Array.from({ length: beaconSlots }, (_, at) => first + at);
  const cycle = region.flatMap((slot) =>
    Array.from({ length: BEACON_FRAMES.leaf }, (_, frame) => slot + frame * frameSlots),
  );
  const beaconing = order.filter((node) => !isEndDevice[node]).sort((a, b) => hops[a] - hops[b]);
  const [parents, leaves] = [true, false].map((isParent) =>
    beaconing.filter((node) => children[node].length > 0 === isParent),
  );
  for (const node of [...parents, ...leaves]) {
    const slot = former.get(node);
    if (slot !== undefined) place(node, [children[node].length > 0 ? slot % frameSlots : slot]);
  }
  for (const node of parents.filter((each) => !cells[each])) {
    const after = cells[parent[node]]?.slot ?? -1;
    if (
      place(
        node,
        region.filter((slot) => slot > after),
      )
    )
      continue;
    isRoomy = false;
    if (!place(node, region)) return undefined;
  }
  for (const node of leaves.filter((each) => !cells[each])) {
    if (place(node, cycle)) continue;
    isRoomy = false;
    if (!place(node, cycle, 1)) return undefined;
  }
  return { beaconSlots, cells, isRoomy };
}
