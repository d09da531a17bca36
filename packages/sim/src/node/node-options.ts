import type { Capacity, Measurement, Uplink } from '@motewise/protocol';
import type { StoredPlan } from './schedule.js';

/** What outlasts a restart, as flash does. The node writes to it. */
export interface NodeMemory {
  boot: number;
  plan?: StoredPlan;
  samplePeriodSlots?: number;
}

export interface NodeOptions {
  readonly id: string;
  readonly address: number;
  readonly sink?: boolean;
  /** It has no link of its own: its messages go through the mesh, and its clock is that of the beacons. */
  readonly meshed?: boolean;
  /** For its hello. Default `SIMULATED_FIRMWARE`. */
  readonly firmware?: string;
  readonly seed?: number;
  readonly memory?: NodeMemory;
  readonly capacity?: Partial<Capacity>;
  /** Takes a message on the node's own link. For readings, false means that there is no room. */
  readonly send: (message: Uplink) => boolean;
  /** Reads the sensors; undefined takes no reading. The sink is not asked. */
  readonly sense?: (slot: number) => Measurement[] | undefined;
}
