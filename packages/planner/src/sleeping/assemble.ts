import { RADIO_ON_US } from '@motewise/radio';
import { sharedCells, type BeaconLayout } from './lay-beacons.js';
import type { Sampling } from './lay-tracks.js';
import type { Placed } from './occupancy.js';
import {
  SELF_REPORT,
  type ControlCell,
  type SleepingNode,
  type SleepingPlanFile,
  type SleepingReport,
} from './plan.js';
import type { Problem } from './problem.js';
import {
  BEACON_FRAMES,
  controlPrice,
  drainPerYear,
  IN_SECONDS,
  inMicrocoulombs,
  packetPrices,
  type Price,
} from './radio-use.js';
import type { TreeShape } from './tree-shape.js';

/** Beacons and contention use the last channel offset. */
const COMMON_OFFSET = 15;
/** Three beacons of the parent. */
const KEEP_ALIVE_FRAMES = 3 * BEACON_FRAMES.parent;
const BUSIEST_NODES = 5;

export interface Design {
  readonly tree: TreeShape;
  readonly beacons: BeaconLayout;
  readonly bundles: readonly Placed[];
  readonly sampling: ReadonlyMap<number, Sampling>;
}

/** By node, the price of all that it does in a second. */
function forecast(problem: Problem, { tree, bundles }: Design, price: Price): Float64Array {
  const { uplinks, classes, classOf, slotMs } = problem;
  const { order, parent, uplink, children } = tree;
  const [total, rate] = [0, 0].map(() => new Float64Array(parent.length));
  const idle = price(RADIO_ON_US.idle, 1);
  for (const { receiver, count, periodSlots } of bundles)
    total[receiver] += (idle * count * 1000) / (periodSlots * slotMs);
  for (const node of order.slice(1).reverse()) {
    const { periodSlots, rate: readings } = classes[classOf[node]];
    rate[node] +=
      readings * (1 + Math.min(1 / SELF_REPORT.readings, periodSlots / SELF_REPORT.slots));
    rate[parent[node]] += rate[node];
    const { sender, receiver } = packetPrices(problem, price, uplink[node]);
    total[node] +=
      rate[node] * sender + controlPrice(problem, price, node, children[node].length > 0);
    total[parent[node]] += rate[node] * (receiver - idle / uplinks.success[uplink[node]]);
  }
  return total;
}

function controlCellsOf(problem: Problem, { tree, beacons }: Design): ControlCell[] {
  const { ids } = problem.uplinks.index;
  const common = { channelOffset: COMMON_OFFSET };
  const own = beacons.cells.flatMap((cell, node): ControlCell[] => {
    if (!cell) return [];
    const beacon = { kind: 'beacon', from: ids[node], ...cell, ...common } as const;
    if (tree.children[node].length === 0) return [beacon];
    return [
      { ...beacon, kind: 'down' },
      { ...beacon, periodSlots: BEACON_FRAMES.parent * cell.periodSlots },
    ];
  });
  return [...own, { kind: 'shared', from: null, ...sharedCells(problem), ...common }];
}

function nodesOf(problem: Problem, design: Design): SleepingNode[] {
  const { uplinks, profile, demands, classes, classOf, isEndDevice } = problem;
  const { ids } = uplinks.index;
  const { parent, children, order } = design.tree;
  const [duty, activeUa] = [IN_SECONDS, inMicrocoulombs(profile)].map((price) =>
    forecast(problem, design, price),
  );
  const isHead = (node: number): boolean => node === uplinks.sink || children[node].length > 0;
  return order
    .toSorted((a, b) => a - b)
    .map((node) => {
      const { periodSlots = 0, deadlineSlots = 0 } = classes[classOf[node]] ?? {};
      const { sampleSlot = 0, track = 0 } = design.sampling.get(node) ?? {};
      const currentUa = profile.sleepUa + activeUa[node];
      return {
        id: ids[node],
        parent: ids[parent[node]] ?? null,
        beaconSlot: design.beacons.cells[node]?.slot ?? 0,
        // A broadcast goes down the tree.
        relays: children[node].filter(isHead).map((child) => ids[child]),
        txPowerDbm: 0,
        clusterHead: ids[isHead(node) ? node : parent[node]],
        ...{ periodSlots, sampleSlot, track, deadlineSlots, endDevice: isEndDevice[node] },
        dutyCycle: duty[node],
        currentUa,
        lifetimeYears:
          demands[node].batteryMah < Infinity ? 1 / drainPerYear(problem, node, currentUa) : null,
      };
    });
}

/** Turns indices back into ids and plain data. */
export function assemble(problem: Problem, design: Design): SleepingPlanFile {
  const { uplinks, frameSlots, slotMs, site, profile, payloadBytes } = problem;
  const { ids } = uplinks.index;
  const served = new Set(design.tree.order);
  return {
    formatVersion: 2,
    sink: ids[uplinks.sink],
    ...{
      slotMs,
      frameSlots,
      beaconSlots: design.beacons.beaconSlots,
      keepAliveSlots: KEEP_ALIVE_FRAMES * frameSlots,
    },
    ...{ demands: site, profile, payloadBytes },
    nodes: nodesOf(problem, design),
    cells: design.bundles
      .map(({ sender, receiver, slot, count, periodSlots, channelOffset, track }) => ({
        ...{ slot, count, periodSlots, channelOffset },
        ...{ from: ids[sender], to: ids[receiver], track },
      }))
      .sort((a, b) => a.track - b.track || a.slot - b.slot),
    controlCells: controlCellsOf(problem, design),
    unreachable: ids.filter((_, node) => !served.has(node)),
  };
}

/** `measured` is what the checker's simulation found. */
export function reportOn(
  { frameSlots, slotMs, nodes, sink }: SleepingPlanFile,
  maxHops: number,
  boundYears: number,
  measured: Pick<SleepingReport, 'timelyDelivery' | 'latencyMs'>,
): SleepingReport {
  const sensors = nodes.filter(({ id }) => id !== sink).sort((a, b) => b.dutyCycle - a.dutyCycle);
  const batteries = sensors.filter(({ lifetimeYears }) => lifetimeYears !== null);
  const sinkLimit = Math.ceil(
    sensors.reduce((sum, { periodSlots }) => sum + frameSlots / periodSlots, 0) - 1e-9,
  );
  const min = batteries.reduce(
    (least, { lifetimeYears }) => Math.min(least, lifetimeYears as number),
    Infinity,
  );
  const hasBatteries = batteries.length > 0;
  return {
    dutyCycle: {
      mean: batteries.reduce((sum, { dutyCycle }) => sum + dutyCycle / batteries.length, 0),
      max: batteries[0]?.dutyCycle ?? 0,
    },
    lifetimeYears: { min: hasBatteries ? min : null, upperBound: hasBatteries ? boundYears : null },
    optimal: min >= boundYears,
    ...{ ...measured, slotMs, maxHops },
    busiest: sensors.slice(0, BUSIEST_NODES).map(({ id, dutyCycle }) => ({ id, dutyCycle })),
    sinkLimit: Math.max(0, sinkLimit),
    frameRatio: frameSlots / Math.max(1, sinkLimit),
    lowerBound: Math.max(0, sinkLimit),
  };
}
