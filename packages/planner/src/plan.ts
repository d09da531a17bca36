export interface PlanNode {
  readonly id: string;
  /** Null for the sink. */
  readonly parent: string | null;
  readonly beaconSlot: number;
  /** The neighbors that repeat this node's broadcasts. */
  readonly relays: readonly string[];
  /** Relative to the power that the links were measured with. */
  readonly txPowerDbm: number;
  /** The node itself, or a neighbor. */
  readonly clusterHead: string;
}

/** One try of one packet in every frame. */
export interface Cell {
  readonly slot: number;
  readonly channelOffset: number;
  readonly from: string;
  readonly to: string;
}

/** What lowering the transmit power gained. */
export interface PowerReport {
  readonly loweredNodes: number;
  /** The share of the radiated power saved, averaged over the cells' senders. */
  readonly savedShare: number;
  /** The nodes that each node disturbs, summed: at its planned power, and at the measured one. */
  readonly interference: number;
  readonly fullPowerInterference: number;
}

export interface PlanReport {
  /** The nodes served besides the sink, which receives one packet a slot. */
  readonly sinkLimit: number;
  /** `frameSlots` over `sinkLimit`; 1 for a lone sink. */
  readonly frameRatio: number;
  /** No plan meets the delivery target in fewer slots, if parents are neighbors or allowed weak links. */
  readonly lowerBound: number;
  /** The frame is as short as the bound, and no plan for these nodes is shorter over any links. */
  readonly optimal: boolean;
  /** The simulated share of readings that reach the sink in their own frame or the next. */
  readonly timelyDelivery: number;
  /** The slot length that the latencies assume. */
  readonly slotMs: number;
  /** From the start of a reading's frame to its arrival at the sink. */
  readonly latencyMs: { readonly mean: number; readonly p99: number };
  readonly maxHops: number;
  /** The five nodes besides the sink whose radio is expected to be on in the largest share of the slots. */
  readonly busiest: readonly { readonly id: string; readonly dutyCycle: number }[];
  /** Absent with `fixedPower`. */
  readonly power?: PowerReport;
}

/** What every plan holds, whichever tool made it. */
export interface PlanFile {
  /** Format 2 has more fields: see `isSleepingPlan`. */
  readonly formatVersion: 1 | 2;
  readonly sink: string;
  readonly frameSlots: number;
  /** The length of the beacon cycle. */
  readonly beaconSlots?: number;
  /** Whether beacons and broadcasts keep the measured power, so that `txPowerDbm` holds in cells alone. */
  readonly fullPowerBeacons?: boolean;
  /** The sink and the nodes that it serves. */
  readonly nodes: readonly PlanNode[];
  readonly cells: readonly Cell[];
  readonly unreachable: readonly string[];
  readonly report?: PlanReport;
}

/** A plan from `planNetwork`. Its cells are in slot order, each from a node to its parent. */
export interface Plan extends PlanFile {
  readonly beaconSlots: number;
  readonly report: PlanReport;
}

/** 10,000 nodes around a corner sink need about 500,000 cells. */
export const MAX_CELLS = 5_000_000;
export const MAX_NODES = 1_000_000;
export const MAX_FRAME_SLOTS = 2_000_000;

export const DEFAULT_TIMELY_DELIVERY = 0.999;
/** A higher target would take too long to confirm by simulation. */
export const TIMELY_DELIVERY_RANGE = { above: 0, max: 0.99999 };
