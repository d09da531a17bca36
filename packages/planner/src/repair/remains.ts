import { CHANNEL_COUNT, findLink } from '@motewise/radio';
import { servedNodes } from '../check/routes.js';
import type { PlanFile, PlanNode } from '../plan.js';
import type { Uplinks } from '../uplinks.js';

/** A cell of a sender that is known from the context. */
export interface Place {
  readonly slot: number;
  readonly channelOffset: number;
}

/** What is left of a plan on today's network. Arrays are indexed by node. */
export interface Remains {
  readonly plan: PlanFile;
  readonly uplinks: Uplinks;
  /** The nodes that have a route today, the sink first. */
  readonly served: readonly number[];
  /** Undefined for a newcomer, and for a node without a route. */
  readonly former: readonly (PlanNode | undefined)[];
  /** The former parent, if it still has a route; and the link to it, if it is still usable. Else -1. */
  readonly parent: Int32Array;
  readonly uplink: Int32Array;
  /** The cells on that link, and the readings a frame that they carried. */
  readonly cells: readonly (readonly Place[])[];
  readonly packets: Int32Array;
  /** The nodes that have lost or lack a link of the tree, at either end. */
  readonly uprooted: ReadonlySet<number>;
}

function formerPackets(plan: PlanFile, byId: ReadonlyMap<string, PlanNode>): Map<string, number> {
  const packets = new Map<string, number>();
  for (const id of [...servedNodes(plan)].reverse()) {
    const own = (packets.get(id) ?? 0) + 1;
    const parent = byId.get(id)?.parent ?? null;
    packets.set(id, own);
    if (parent !== null) packets.set(parent, (packets.get(parent) ?? 0) + own);
  }
  return packets;
}

const isBelow = (value: number, end: number): boolean =>
  Number.isInteger(value) && value >= 0 && value < end;

export function findRemains(plan: PlanFile, uplinks: Uplinks): Remains {
  const { index, sink, sensors, choices } = uplinks;
  const served = [sink, ...sensors];
  const nodeOf = new Map(served.map((node) => [index.ids[node], node]));
  const byId = new Map(plan.nodes.map((node) => [node.id, node]));
  const carried = formerPackets(plan, byId);
  const former = index.ids.map((id) =>
    nodeOf.has(id) && carried.has(id) ? byId.get(id) : undefined,
  );
  const find = (id: string | null = null): number => (id === null ? -1 : (nodeOf.get(id) ?? -1));
  const parent = Int32Array.from(former, (node) => find(node?.parent));
  const uplink = parent.map((above, node) => {
    const link = above < 0 ? -1 : findLink(index, node, above);
    return choices[node].includes(link) ? link : -1;
  });

  const uprooted = new Set(sensors.filter((node) => uplink[node] < 0));
  const cells = index.ids.map((): Place[] => []);
  for (const { slot, channelOffset, from, to } of plan.cells) {
    const [sender, receiver] = [find(from), find(to)];
    const isInRange = isBelow(slot, plan.frameSlots) && isBelow(channelOffset, CHANNEL_COUNT);
    if (isInRange && sender >= 0 && uplink[sender] >= 0 && parent[sender] === receiver) {
      cells[sender].push({ slot, channelOffset });
    } else {
      for (const end of [sender, receiver]) if (end >= 0) uprooted.add(end);
    }
  }
  const packets = Int32Array.from(index.ids, (id) => carried.get(id) ?? 0);
  return { plan, uplinks, served, former, parent, uplink, cells, packets, uprooted };
}
