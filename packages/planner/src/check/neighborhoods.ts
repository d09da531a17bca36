import { quote } from '@motewise/core';
import type { PlanFile, PlanNode } from '../plan.js';
import type { Survey } from './survey.js';

/** A tool may list an unreachable node among the others, without a parent. It has no duties. */
function activeNodes(plan: PlanFile): PlanNode[] {
  return plan.nodes.filter(({ id, parent }) => parent !== null || id === plan.sink);
}

/** Rule 4: a neighbor's beacon slot is neither the listener's own nor that of another it hears. */
export function* beaconFaults(plan: PlanFile, survey: Survey): Iterable<string> {
  const slotOf = new Map(activeNodes(plan).map(({ id, beaconSlot }) => [id, beaconSlot]));
  const reported = new Set<string>();
  for (const listener of survey.ids) {
    if (!slotOf.has(listener)) continue;
    const { hears, neighbors } = survey.of(listener);
    const awaited = new Map([...neighbors].map((id) => [slotOf.get(id), id]));
    for (const other of [listener, ...hears.keys()]) {
      const slot = slotOf.get(other);
      const neighbor = awaited.get(slot);
      if (slot === undefined || neighbor === undefined || neighbor === other) continue;
      const pair = [neighbor, other].sort().map(quote).join(' and ');
      if (reported.has(pair)) continue;
      reported.add(pair);
      const cause = other === listener ? 'are neighbors' : `${quote(listener)} hears both`;
      yield `nodes ${pair} share beacon slot ${slot}, and ${cause}`;
    }
  }
}

/** Rule 5: a node's relays are neighbors that reach all of its two-hop neighbors. An end device is no relay, and leads to none. */
export function* relayFaults(plan: PlanFile, survey: Survey): Iterable<string> {
  const unreachable = new Set(plan.unreachable);
  const canRelay = (id: string): boolean => id === plan.sink || !survey.endDevices.has(id);
  const leadsOn = (id: string): boolean => canRelay(id) && !unreachable.has(id);
  for (const { id, relays, clusterHead } of activeNodes(plan)) {
    const { neighbors } = survey.of(id);
    // One that has only weak links has no choice but to head itself.
    if (!canRelay(clusterHead) && (clusterHead !== id || [...neighbors].some(leadsOn)))
      yield `the cluster head ${quote(clusterHead)} of node ${quote(id)} is an end device`;
    const reached = new Set([id, ...neighbors]);
    for (const relay of new Set(relays)) {
      if (!neighbors.has(relay))
        yield `relay ${quote(relay)} of node ${quote(id)} is not its neighbor`;
      else if (!canRelay(relay))
        yield `relay ${quote(relay)} of node ${quote(id)} is an end device`;
      else for (const far of survey.of(relay).neighbors) reached.add(far);
    }
    if (reached.size === survey.ids.length) continue;
    const missed = new Set<string>();
    for (const neighbor of neighbors) {
      if (!leadsOn(neighbor)) continue;
      for (const far of survey.of(neighbor).neighbors) if (!reached.has(far)) missed.add(far);
    }
    for (const far of missed)
      if (!unreachable.has(far)) yield `no relay of node ${quote(id)} reaches ${quote(far)}`;
  }
}
