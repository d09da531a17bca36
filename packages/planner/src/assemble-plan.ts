import type { FrameDesign } from './frame-fitter.js';
import type { Plan, PlanReport } from './plan.js';
import type { Roles } from './roles.js';

const BUSIEST_NODES = 5;

function buildReport(
  { tree, schedule, forecast, lowerBound }: FrameDesign,
  slotMs: number,
): PlanReport {
  const { frameSlots } = schedule;
  const { sensors, index } = tree.uplinks;
  // A receiver listens in every cell. A sender wakes only with a packet, 1 / success times for each.
  const dutyCycle = (node: number): number => {
    const tries = Math.min(tree.cells[node], tree.packets[node] / tree.success(node));
    return (tree.load[node] - tree.cells[node] + tries) / frameSlots;
  };
  return {
    sinkLimit: sensors.length,
    frameRatio: frameSlots / Math.max(1, sensors.length),
    lowerBound,
    optimal: frameSlots === lowerBound,
    timelyDelivery: 1 - forecast.late,
    slotMs,
    latencyMs: { mean: forecast.meanLatencySlots * slotMs, p99: forecast.p99LatencySlots * slotMs },
    maxHops: tree.longestRoute(() => 1),
    busiest: sensors
      .toSorted((a, b) => dutyCycle(b) - dutyCycle(a))
      .slice(0, BUSIEST_NODES)
      .map((node) => ({ id: index.ids[node], dutyCycle: dutyCycle(node) })),
  };
}

/** Turns indices back into ids and plain data. */
export function assemblePlan(design: FrameDesign, roles: Roles, slotMs: number): Plan {
  const { tree, schedule } = design;
  const { index, sink } = tree.uplinks;
  const { ids } = index;
  return {
    formatVersion: 1,
    sink: ids[sink],
    frameSlots: schedule.frameSlots,
    beaconSlots: roles.beaconSlots,
    nodes: ids.flatMap((id, node) => {
      const role = roles.byId.get(id);
      const parent = node === sink ? null : ids[tree.parent[node]];
      return role ? [{ id, parent, ...role, txPowerDbm: 0 }] : [];
    }),
    cells: Array.from(schedule.sender, (node, at) => ({
      slot: schedule.slot[at],
      channelOffset: schedule.channelOffset[at],
      from: ids[node],
      to: ids[tree.parent[node]],
    })),
    unreachable: ids.filter((id) => !roles.byId.has(id)),
    report: buildReport(design, slotMs),
  };
}
