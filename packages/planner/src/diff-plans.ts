import type { PlanFile } from './plan.js';
import { isSleepingPlan, type SleepingPlanFile } from './sleeping/plan.js';

/** What a node stores of a plan. `cells` are those it sends or receives in; `relayFor`, the nodes that chose it as a relay. */
export type NodeSetting =
  'parent' | 'cells' | 'beaconSlot' | 'relayFor' | 'clusterHead' | 'txPowerDbm';

export interface NodeChange {
  readonly id: string;
  readonly settings: readonly NodeSetting[];
  /** Present if the parent is among the settings. */
  readonly parent?: { readonly before: string | null; readonly after: string | null };
}

export interface PlanDiff {
  /** The nodes that only the later plan serves, and those that only the earlier one does. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** The nodes of both plans that must store something else. */
  readonly changed: readonly NodeChange[];
  readonly frameSlots: { readonly before: number; readonly after: number };
}

interface Part {
  readonly parent: string | null;
  /** Even for a cell that it sends in, odd for one that it receives in. Those of format 2 are text. */
  readonly cells: (number | string)[];
  readonly beaconSlot: number;
  readonly relayFor: string[];
  readonly clusterHead: string;
  readonly txPowerDbm: number;
}

const SETTINGS = [
  'parent',
  'cells',
  'beaconSlot',
  'relayFor',
  'clusterHead',
  'txPowerDbm',
] as const satisfies readonly NodeSetting[];

/** In format 2, when a node takes its readings and where its parent's cell down is count among its cells. */
function addSleepingCells(parts: ReadonlyMap<string, Part>, plan: SleepingPlanFile): void {
  const beaconSlots = new Map(plan.nodes.map(({ id, beaconSlot }) => [id, beaconSlot]));
  for (const { id, parent, periodSlots, sampleSlot, track, endDevice } of plan.nodes)
    parts
      .get(id)
      ?.cells.push(
        `${periodSlots} ${sampleSlot} ${track} ${endDevice} ${beaconSlots.get(parent as string)}`,
      );
  for (const { kind, from, periodSlots } of plan.controlCells)
    parts.get(from as string)?.cells.push(`${kind} ${periodSlots}`);
  for (const { from, to, slot, count, periodSlots, channelOffset, track } of plan.cells) {
    const code = `${slot} ${count} ${periodSlots} ${channelOffset}`;
    parts.get(from)?.cells.push(`sends ${code} ${track}`);
    parts.get(to)?.cells.push(`hears ${code}`);
  }
}

function partsOf(plan: PlanFile): Map<string, Part> {
  const { sink, nodes, cells } = plan;
  const served = nodes.filter(({ id, parent }) => parent !== null || id === sink);
  const parts = new Map<string, Part>(
    served.map((node) => [node.id, { ...node, cells: [], relayFor: [] }]),
  );
  for (const { id, relays } of served) {
    for (const relay of new Set(relays)) parts.get(relay)?.relayFor.push(id);
  }
  if (isSleepingPlan(plan)) {
    addSleepingCells(parts, plan);
    return parts;
  }
  for (const { slot, channelOffset, from, to } of cells) {
    const code = 2 * (16 * slot + channelOffset);
    parts.get(from)?.cells.push(code);
    parts.get(to)?.cells.push(code + 1);
  }
  return parts;
}

function isSame(one: Part[NodeSetting], other: Part[NodeSetting]): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return one === other;
  const members = new Set<string | number>(one);
  return one.length === other.length && other.every((member) => members.has(member));
}

/** Which nodes must be told of a new plan. The order of nodes, cells and relays does not count. */
export function diffPlans(before: PlanFile, after: PlanFile): PlanDiff {
  const [earlier, later] = [partsOf(before), partsOf(after)];
  const changed = [...later].flatMap(([id, part]): NodeChange[] => {
    const former = earlier.get(id);
    const settings = SETTINGS.filter((name) => former && !isSame(former[name], part[name]));
    if (!former || settings.length === 0) return [];
    if (former.parent === part.parent) return [{ id, settings }];
    return [{ id, settings, parent: { before: former.parent, after: part.parent } }];
  });
  return {
    added: [...later.keys()].filter((id) => !earlier.has(id)),
    removed: [...earlier.keys()].filter((id) => !later.has(id)),
    changed,
    frameSlots: { before: before.frameSlots, after: after.frameSlots },
  };
}
