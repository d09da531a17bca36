import type { Medium } from '@motewise/capacity';
import type { Request } from '../request.js';

export interface StreamProblem extends Pick<Medium, 'nodes' | 'measured' | 'referenceLossDb'> {
  readonly requests: readonly Request[];
  /** Default 2.7. */
  readonly exponent?: number;
  /** Default −95. */
  readonly noiseDbm?: number;
  /** Every node's power. Default 20; with `measured` RSSIs 0, which leaves them as they are. */
  readonly powerDbm?: number;
}

export interface StreamPlan {
  /**
   * What keeps the links of a cell apart: the paper's interference sets, or their summed interference.
   * Under `contention` there are no cells. Each link has a `channel`, and the rates are only what the sources offer.
   */
  readonly model: 'radius' | 'sinr' | 'contention';
  /** The links in use. Paths and cells name them by their place here. */
  readonly links: {
    readonly from: string;
    readonly to: string;
    readonly rateMbps: number;
    readonly channel?: number;
  }[];
  /** `flow` is in packets a period. */
  readonly paths: { readonly request: number; readonly links: number[]; readonly flow: number }[];
  /** The table: 200 slots of 5 ms on 3 channels, both counted from 0. */
  readonly cells: { readonly slot: number; readonly channel: number; readonly link: number }[];
  /** For each request. */
  readonly ratesMbps: number[];
  /** The least share of its demand that a routable request gets, and a bound on it for any plan. */
  readonly minRatio: number;
  readonly upperBound: number;
  readonly optimal: boolean;
  /** The requests without a path, by their place in the problem. */
  readonly unroutable: number[];
}

export const DEFAULT_DEMAND_MBPS = 10;

/** The defaults give a range of 426 m, at which the paper's square kilometer is three hops across. */
export function mediumOf(
  problem: StreamProblem,
): Medium & { readonly noiseDbm: number; readonly powerDbm: number } {
  const {
    nodes,
    measured,
    referenceLossDb,
    exponent = 2.7,
    noiseDbm = -95,
    powerDbm = measured ? 0 : 20,
  } = problem;
  return { nodes, measured, referenceLossDb, exponent, noiseDbm, powerDbm };
}
