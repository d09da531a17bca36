import type { Point } from '@motewise/geometry';

/** IEEE 802.15.4 has 16 channels at 2.4 GHz, numbered 11 to 26. */
export const CHANNEL_COUNT = 16;

/** Two nodes are neighbors when the delivery ratio is at least this both ways. */
export const NEIGHBOR_PDR = 0.5;

export interface NetworkNode {
  readonly id: string;
  /** Meters. `x` and `y` come together or not at all. */
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
  /** How much the node is worth choosing, its battery for example. Default 1. */
  readonly weight?: number;
  /** How far this node's transmissions are received. */
  readonly rangeM?: number;
  /** How far they disturb others. Defaults to `rangeM`. */
  readonly interferenceRangeM?: number;
  /** What its owner calls it. Names need not be distinct. */
  readonly name?: string;
  /** Traffic leaves the network at a gateway. A leaf cannot relay, as a Zigbee end device cannot. */
  readonly role?: 'gateway' | 'leaf';
  /** Listed, but not running when the network was measured. */
  readonly offline?: boolean;
  /** When its last message came, in milliseconds since 1970. */
  readonly lastSeenMs?: number;
  /** How often it takes a reading, from a second to a day. By default, as often as the site's nodes. */
  readonly periodMs?: number;
  /** How long a reading may take to reach the sink. By default, as long as the site allows. */
  readonly deadlineMs?: number;
  /** What it runs on. Default `battery`. */
  readonly power?: 'mains' | 'battery';
  /** Default 2,400. */
  readonly batteryMah?: number;
  /** False if it must not forward the packets of others. A leaf never does. */
  readonly relay?: boolean;
  /** The WGS 84 degrees that `x` and `y` were projected from, if they were. */
  readonly lat?: number;
  readonly lon?: number;
}

/** A directed link: `to` hears `from`. With a `pdr` of 0 it hears only interference. */
export interface Link {
  readonly from: string;
  readonly to: string;
  /** The delivery ratio from 0 to 1: the mean over the channels measured. */
  readonly pdr: number;
  readonly rssiDbm?: number;
  /** A measured range, which may differ from the distance between the nodes' positions. */
  readonly distanceM?: number;
  /** The delivery ratio on each channel from 11 to 26, where it is known for all 16. */
  readonly channelPdr?: readonly number[];
  /** Absent for radio. */
  readonly medium?: 'cable' | 'tunnel' | 'unknown';
  /** The link quality indicator, from 0 to 255, where the radio gave one. */
  readonly lqi?: number;
  /** This direction was not measured, and is taken to be like the other. */
  readonly assumed?: boolean;
}

/** Plain data that survives JSON and `postMessage`. `createNetwork` makes a valid one. */
export interface Network {
  readonly nodes: readonly NetworkNode[];
  readonly links: readonly Link[];
}

export function isPlaced(node: NetworkNode): node is NetworkNode & Point {
  return node.x !== undefined && node.y !== undefined;
}

/** Whether a ratio reaches `NEIGHBOR_PDR`. A mean of exactly 0.5 may be summed to just below it. */
export function isNeighborPdr(pdr: number): boolean {
  return pdr >= NEIGHBOR_PDR - 1e-9;
}
