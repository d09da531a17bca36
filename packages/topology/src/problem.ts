import type { Point } from '@motewise/geometry';

export interface Station extends Point {
  readonly id: string;
  /** The largest radius of this node, in place of the deployment's. */
  readonly rangeM?: number;
  /** How far it disturbs at that radius, in place of the deployment's ratio. */
  readonly interferenceRangeM?: number;
}

/** Nodes that reach, and disturb, everything within a radius. A setting is a radius in meters. */
export interface Deployment {
  readonly nodes: readonly Station[];
  /** If given, interference is counted at these points alone, and not at the nodes. */
  readonly passive?: readonly Point[];
  /** The largest radius. Default: no limit. */
  readonly rangeM?: number;
  /** The only radii that the radios offer. Default: any. */
  readonly radiiM?: readonly number[];
  /** A node disturbs this many times as far as it reaches. Default 1. */
  readonly interferenceRatio?: number;
}

/** One step of a radio's power. It lists what it adds to the steps below it. */
export interface Level {
  /** What the result calls this level, a power for example. It must rise from level to level. */
  readonly setting: number;
  /** The nodes that can receive from here on. They are disturbed too. */
  readonly reaches: readonly string[];
  /** Those that are disturbed from here on, but cannot receive. */
  readonly disturbs?: readonly string[];
}

/** Any propagation at all, as each node's levels from the lowest up. */
export interface LevelTable {
  readonly radios: readonly { readonly id: string; readonly levels: readonly Level[] }[];
  /** If given, interference is counted at these ids alone, and not at the radios. */
  readonly passive?: readonly string[];
}

export type TopologyProblem = Deployment | LevelTable;

/** What must stay connected. By default, every node. Give at most one of the two. */
export interface Requirement {
  /** The nodes of each group must be joined, through any others: a multicast group, or pairs. */
  readonly groups?: readonly (readonly string[])[];
  /**
   * Whether a set of nodes needs a link to the rest. It must be a 0-1 proper function: false for
   * all nodes, alike for a set and its complement, and false for the union of two disjoint sets
   * for which it is false.
   */
  readonly needsLink?: (ids: readonly string[]) => boolean;
}

export interface Topology {
  /** Each node's radius in meters, or its level's `setting`. Null where it need not send at all. */
  readonly settings: Record<string, number | null>;
  /** A forest of links whose ends reach each other. */
  readonly edges: [string, string][];
  /** The listeners that each node disturbs, summed over the nodes. */
  readonly totalInterference: number;
  /** The senders that disturb a listener: the mean, and the most. */
  readonly averageInterference: number;
  readonly maxInterference: number;
  /** No topology that meets the requirement has a smaller total. */
  readonly lowerBound: number;
  readonly optimal: boolean;
}
