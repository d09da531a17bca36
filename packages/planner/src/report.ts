import type { Forecast } from './forecast.js';
import type { PlanReport } from './plan.js';
import type { RoutingTree } from './routing-tree.js';

const BUSIEST_NODES = 5;

export function buildReport(
  tree: RoutingTree,
  forecast: Forecast,
  frame: { readonly frameSlots: number; readonly lowerBound: number; readonly slotMs: number },
): PlanReport {
  const { frameSlots, lowerBound, slotMs } = frame;
  const { sensors, index } = tree.uplinks;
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
      .toSorted((a, b) => tree.load[b] - tree.load[a])
      .slice(0, BUSIEST_NODES)
      .map((node) => ({ id: index.ids[node], dutyCycle: tree.load[node] / frameSlots })),
  };
}
