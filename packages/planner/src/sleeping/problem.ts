import { InputError, requireNumber } from '@motewise/core';
import { NRF52840_PROFILE, type Network, type PowerProfile } from '@motewise/radio';
import type { Capacities } from '../capacity.js';
import { readPlanOptions, type PlanOptions } from '../plan-network.js';
import type { Uplinks } from '../uplinks.js';
import { canRelay } from '../usable-network.js';
import { demandsOf, requireProfile, requireSiteDemands, type Demand } from './demands.js';
import type { SiteDemands } from './plan.js';

export interface SleepingOptions
  extends Omit<PlanOptions, 'fixedPower' | 'fullPowerBeacons'>, SiteDemands {
  /** Default `NRF52840_PROFILE`. */
  readonly profile?: PowerProfile;
  /** The length of a reading on the air. Default 36, which holds one measurement; each further one takes 9. */
  readonly payloadBytes?: number;
}

/** A request waits half of this on average, and each node listens twice in it. */
const FRAME_MS = 5000;
/** Periods are multiples of this many slots, so that cells of different periods can keep out of each other's way. */
const GRID_SLOTS = 10;
const MAX_CLASSES = 64;

/** The nodes that share a period and a deadline, in slots. */
export interface TrafficClass {
  readonly periodSlots: number;
  readonly deadlineSlots: number;
  /** Each node's readings a second. */
  readonly rate: number;
}

/** A network and what is asked of it, with nodes and links by number. */
export interface Problem {
  readonly uplinks: Uplinks;
  readonly slotMs: number;
  readonly frameSlots: number;
  /** The share of readings that may be late. */
  readonly allowance: number;
  readonly capacities: Capacities;
  readonly site: SiteDemands;
  readonly profile: PowerProfile;
  readonly payloadBytes: number;
  readonly demands: readonly Demand[];
  readonly isEndDevice: readonly boolean[];
  /** The shortest period first. */
  readonly classes: readonly TrafficClass[];
  /** By node; -1 for the sink and those out of its reach. */
  readonly classOf: Int32Array;
}

function classify(
  demands: readonly Demand[],
  sensors: readonly number[],
  slotMs: number,
): Pick<Problem, 'classes' | 'classOf'> {
  const byKey = new Map<string, TrafficClass>();
  const own = sensors.map((node) => {
    const { periodMs, deadlineMs } = demands[node];
    const periodSlots = GRID_SLOTS * Math.floor(periodMs / slotMs / GRID_SLOTS + 1e-9);
    const deadlineSlots = Math.floor(deadlineMs / slotMs + 1e-9);
    const key = `${periodSlots} ${deadlineSlots}`;
    const found = byKey.get(key) ?? {
      periodSlots,
      deadlineSlots,
      rate: 1000 / slotMs / periodSlots,
    };
    byKey.set(key, found);
    return found;
  });
  if (byKey.size > MAX_CLASSES) {
    const cause = `has ${byKey.size} different pairs of period and deadline; the limit is ${MAX_CLASSES}`;
    throw new InputError(cause, { item: 'network' });
  }
  const classes = [...byKey.values()].sort(
    (a, b) => a.periodSlots - b.periodSlots || a.deadlineSlots - b.deadlineSlots,
  );
  const classOf = new Int32Array(demands.length).fill(-1);
  sensors.forEach((node, at) => (classOf[node] = classes.indexOf(own[at])));
  return { classes, classOf };
}

export function readProblem(network: Network, options: SleepingOptions): Problem {
  const { uplinks, slotMs, timelyDelivery, capacities } = readPlanOptions(network, options);
  const { profile = NRF52840_PROFILE, payloadBytes = 36 } = options;
  requireNumber(slotMs, 'slotMs', { min: 10, max: 50 });
  requireNumber(payloadBytes, 'payloadBytes', { integer: true, min: 1, max: 102 });
  const site = requireSiteDemands(options);
  const demands = demandsOf(network.nodes, options.sink, site);
  return {
    ...{ uplinks, slotMs, capacities, site, payloadBytes, demands },
    ...classify(demands, uplinks.sensors, slotMs),
    frameSlots: GRID_SLOTS * Math.floor(FRAME_MS / slotMs / GRID_SLOTS),
    allowance: 1 - timelyDelivery,
    profile: requireProfile(profile),
    isEndDevice: network.nodes.map((node) => node.id !== options.sink && !canRelay(node)),
  };
}
