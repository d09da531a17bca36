import type { Graph } from '@motewise/graph';

/** Probabilities by node id. They sum to 1. */
export type Distribution = Readonly<Record<string, number>>;

export interface Weighted {
  /** Names the evader in messages. */
  readonly id?: string;
  /** What capturing it is worth. Default 1. */
  readonly weight?: number;
}

/** Follows these nodes, each once. The last is its target. */
export interface RouteEvader extends Weighted {
  readonly route: readonly string[];
}

/** A Markov chain: `moves[a][b]` is the probability of going from `a` to `b`. */
export interface MarkovEvader extends Weighted {
  readonly start: string | Distribution;
  readonly target: string;
  readonly moves: Readonly<Record<string, Distribution>>;
}

/** Walks the problem's `graph`, each time to a random one of the neighbors nearer its target. */
export interface WalkingEvader extends Weighted {
  /** Default: any node that is joined to the target. */
  readonly start?: string | Distribution;
  readonly target: string;
  /** The probability of stepping to any neighbor instead; 1 is a random walk. Default 0. */
  readonly wander?: number;
}

export type Evader = RouteEvader | MarkovEvader | WalkingEvader;

/** A sensor captures each evader that leaves its node, so one on a target does not protect it. */
export interface InterdictionProblem {
  readonly evaders: readonly Evader[];
  /** If given, every node that is named must be in it. */
  readonly graph?: Graph;
  /** Of a sensor on each node. Default 1; `null` forbids it. */
  readonly costs?: Readonly<Record<string, number | null>>;
  /** A sensor on an edge watches one direction. Default `nodes`. */
  readonly sensorsOn?: 'nodes' | 'edges';
  /** `edgeCosts[from][to]`, as for `costs`. */
  readonly edgeCosts?: Readonly<Record<string, Readonly<Record<string, number | null>>>>;
}

/** Where the sensors are. One of the lists is empty. */
export interface Placement {
  readonly nodes: string[];
  readonly edges: [from: string, to: string][];
  readonly cost: number;
}
