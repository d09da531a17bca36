import { quote } from '@motewise/core';
import type { Capacities } from '../capacity.js';
import type { PlanFile } from '../plan.js';

function tally(ids: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}

/** Rule 7, apart from queues: each node can store its cells and the nodes that it relays for. */
export function* tableFaults(plan: PlanFile, capacities: Capacities): Iterable<string> {
  if (capacities.size === 0) return;
  const cells = tally(plan.cells.flatMap(({ from, to }) => [from, to]));
  const entries = tally(plan.nodes.flatMap(({ relays }) => [...new Set(relays)]));
  for (const [id, { cells: cellLimit = Infinity, relays: relayLimit = Infinity }] of capacities) {
    if ((cells.get(id) ?? 0) > cellLimit)
      yield `node ${quote(id)} has ${cells.get(id)} cells, and can store ${cellLimit}`;
    if ((entries.get(id) ?? 0) > relayLimit)
      yield `node ${quote(id)} relays for ${entries.get(id)} nodes, and can store ${relayLimit}`;
  }
}
