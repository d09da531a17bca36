import type { NetworkNode } from '@motewise/radio';

/** Who hears whom how well, and how well a receiver must hear. */
export interface Medium {
  /** Without `measured`, every node needs a position. */
  readonly nodes: readonly NetworkNode[];
  /** RSSIs with the sender at 0 dBm, in place of the path loss model. Other pairs are silent. */
  readonly measured?: readonly {
    readonly from: string;
    readonly to: string;
    readonly rssiDbm?: number;
  }[];
  /** The path loss exponent. Default 3. */
  readonly exponent?: number;
  /** The path loss at one meter. Default 40. */
  readonly referenceLossDb?: number;
  /** Default −100; `-Infinity` for none. */
  readonly noiseDbm?: number;
  /** The SINR that a reception needs. Default 6. */
  readonly thresholdDb?: number;
  /** Both ends of a link send, as in a handshake. Default false. */
  readonly bidirectional?: boolean;
}

export interface RequestedLink {
  readonly from: string;
  readonly to: string;
  /** Under the rule `given`. Default `maxPowerDbm`. */
  readonly powerDbm?: number;
}

export type PoweredLink = Required<RequestedLink>;

/** A number t from −2 to 3 means a power in proportion to the link's loss to the t: 0, ½ and 1 have names. */
export type PowerRule = 'given' | 'uniform' | 'mean' | 'linear' | number;

export interface CapacityProblem extends Medium {
  /** A link listed twice wants two slots. */
  readonly links: readonly RequestedLink[];
  /** Default `given`. */
  readonly power?: PowerRule;
  /** Use the rule's conjugate: the link's loss divided by the rule's power. */
  readonly conjugate?: boolean;
  /** A rule is scaled so that its strongest sender has this power. Default 0. */
  readonly maxPowerDbm?: number;
}

export interface Answer {
  /** The problem's links with their powers. All other fields name links by their place here. */
  readonly links: PoweredLink[];
  /** Those that noise alone defeats. */
  readonly unusable: number[];
  readonly optimal: boolean;
}

export interface FeasibleSet extends Answer {
  readonly chosen: number[];
  readonly upperBound: number;
}

export interface LinkSchedule extends Answer {
  readonly slots: number[][];
  readonly lowerBound: number;
}

export const DEFAULT_MEDIUM = { exponent: 3, referenceLossDb: 40, noiseDbm: -100, thresholdDb: 6 };

export const DECIBELS = { min: -300, max: 300 };
