import { neighborsOf, type Graph } from '@motewise/graph';
import { beaconConflictGraph, findLink, neighborGraph, type Network } from '@motewise/radio';
import { servedPart, type Roles } from '../roles.js';
import { closeGaps, keepRelays } from './mend-relays.js';
import type { Remains } from './remains.js';

export interface MendedRoles {
  readonly roles: Roles;
  /** The nodes that change whatever the routes and cells. */
  readonly changed: ReadonlySet<number>;
  /** No plan that serves the same nodes changes fewer. */
  readonly fewestChanges: number;
}

/**
 * Nodes that have lost their head join another, or become one. Adds those to `changed`. An end
 * device makes a neighbor a head instead, which is among the `promoted`.
 */
function mendHeads(
  remains: Remains,
  graph: Graph,
  changed: Set<number>,
): { heads: Int32Array; promoted: number[] } {
  const { served, former, uplinks } = remains;
  const { index, canRelay } = uplinks;
  const promoted: number[] = [];
  const heads = Int32Array.from(former, (node) =>
    node ? (index.indexOf.get(node.clusterHead) ?? -1) : -1,
  );
  for (const node of served) {
    const neighbors = [...neighborsOf(graph, node)].filter((other) => canRelay[other]);
    const mayHead = canRelay[node] || neighbors.length === 0;
    if (heads[node] === node ? mayHead : neighbors.includes(heads[node])) continue;
    const pdrTo = (head: number): number => index.pdr[findLink(index, node, head)];
    neighbors.sort((a, b) => pdrTo(b) - pdrTo(a));
    const head =
      neighbors.find((other) => heads[other] === other) ?? (mayHead ? node : neighbors[0]);
    if (head !== node && heads[head] !== head) promoted.push(head);
    heads[node] = heads[head] = head;
    changed.add(node);
  }
  return { heads, promoted };
}

/** Moves one node of each clashing pair, if possible one that changes anyway. Adds to `changed`. */
function mendBeacons(
  { plan, uplinks, former }: Remains,
  conflicts: Graph,
  changed: Set<number>,
): Map<string, number> {
  const nodes = conflicts.ids.map((id) => uplinks.index.indexOf.get(id) ?? -1);
  const isInCycle = (slot: number): boolean =>
    Number.isInteger(slot) && slot >= 0 && slot < (plan.beaconSlots ?? Infinity);
  const slots = nodes.map((node) => former[node]?.beaconSlot ?? -1);
  const takenAround = (at: number): number[] =>
    Array.from(neighborsOf(conflicts, at), (other) => slots[other]);
  const clashes = (at: number): number =>
    isInCycle(slots[at]) ? takenAround(at).filter((slot) => slot === slots[at]).length : 1;
  const urgency = nodes.map((node, at) => clashes(at) * (changed.has(node) ? nodes.length : 1));
  const suspects = [...nodes.keys()].filter((at) => urgency[at] > 0);
  for (const at of suspects.sort((a, b) => urgency[b] - urgency[a])) {
    if (clashes(at) === 0) continue;
    const taken = new Set(takenAround(at));
    slots[at] = 0;
    while (taken.has(slots[at])) slots[at]++;
    changed.add(nodes[at]);
  }
  return new Map(conflicts.ids.map((id, at) => [id, slots[at]]));
}

/** Each of `groups` holds a node that changes, so groups that share no node count one each. */
function countUnavoidable(forced: ReadonlySet<number>, groups: (readonly number[])[]): number {
  const counted = new Set(forced);
  let count = forced.size;
  for (const group of groups.sort((a, b) => a.length - b.length)) {
    if (group.some((node) => counted.has(node))) continue;
    for (const node of group) counted.add(node);
    count++;
  }
  return count;
}

/** Keeps every beacon slot, relay and cluster head that still holds. Undefined if relays' limits forbid. */
export function mendRoles(remains: Remains, network: Network): MendedRoles | undefined {
  const { plan, uplinks, served, former, uplink, uprooted } = remains;
  const { index, sensors, choices, limits } = uplinks;
  // An end device may have a neighbor without a route, which takes no part.
  const ids = new Set(served.map((node) => index.ids[node]));
  const links = network.links.filter(({ from, to }) => ids.has(from) && ids.has(to));
  const graph = neighborGraph(ids.size === index.ids.length ? index : { ...network, links });
  const kept = keepRelays(remains, graph);
  const changed = new Set([...uprooted, ...kept.released]);
  const { heads, promoted } = mendHeads(remains, graph, changed);
  const orphans = sensors.filter((node) => uplink[node] < 0);
  const fewestChanges = countUnavoidable(changed, [
    ...kept.gaps.map(({ through }) => through),
    ...orphans.map((node) => choices[node].map((link) => index.to[link])),
  ]);

  for (const node of promoted) changed.add(node);
  const relays = closeGaps(kept, limits.relays, changed);
  if (!relays) return undefined;
  const slots = mendBeacons(remains, beaconConflictGraph(servedPart(network, uplinks)), changed);
  const byId = new Map(
    served.map((node) => [
      index.ids[node],
      {
        beaconSlot: slots.get(index.ids[node]) ?? former[node]?.beaconSlot ?? 0,
        relays: relays[node].map((relay) => index.ids[relay]),
        clusterHead: index.ids[heads[node]],
      },
    ]),
  );
  const beaconSlots = [...slots.values()].reduce(
    (most, slot) => Math.max(most, slot + 1),
    plan.beaconSlots ?? 1,
  );
  return { roles: { beaconSlots, byId }, changed, fewestChanges };
}
