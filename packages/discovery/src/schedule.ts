/** How an antenna turns: plain data that can be sent to a node. */
export type Rotation =
  /** Stays `delay` steps in each sector, and turns counterclockwise. */
  | { readonly kind: 'delay'; readonly delay: number }
  /** Repeats these sectors, each taken modulo the antenna's number of them. */
  | { readonly kind: 'sequence'; readonly sectors: readonly number[] }
  /** Tosses a coin for each round of `mostSectors`² steps: sweep at full speed, or dwell. */
  | { readonly kind: 'coin'; readonly seed: number; readonly mostSectors: number }
  /** The same, `repeats` times for each round length a × b, with a and b up to `mostSectors`. */
  | {
      readonly kind: 'mixed-coin';
      readonly seed: number;
      readonly mostSectors: number;
      readonly repeats: number;
    };

export interface Antenna {
  readonly id: string;
  readonly beamWidthDeg: number;
  /** Evenly spaced, and overlapping where the beam width does not divide 360°. */
  readonly sectors: number;
  /** Its position in the schedule's `rotations`. */
  readonly rotation: number;
}

/** When each antenna points where. All count steps from the same instant. */
export interface DiscoverySchedule {
  /** All neighbors have met after this many steps, however their antennas were mounted. */
  readonly stepBound: number;
  /** The chance that they have not; 0 for a deterministic algorithm. */
  readonly failureProbability: number;
  /** No schedule can promise fewer steps. */
  readonly lowerBound: number;
  readonly optimal: boolean;
  readonly antennas: Antenna[];
  /** Nodes that are not neighbors may share one. */
  readonly rotations: Rotation[];
}

/** What an algorithm decides. */
export interface Design {
  readonly rotations: Rotation[];
  readonly rotationOf: (node: number) => number;
  readonly stepBound: number;
  readonly failureProbability: number;
}
