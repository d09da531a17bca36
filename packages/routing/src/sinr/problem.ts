import type { Medium, PoweredLink, RequestedLink } from '@motewise/capacity';
import type { Objective } from '../flow/dual-bound.js';
import type { Request } from '../request.js';

export interface RoutingProblem extends Medium {
  readonly requests: readonly Request[];
  /** The links that may be used. Default: every pair of nodes. A link needs 1 dB to spare over the noise. */
  readonly links?: readonly RequestedLink[];
  /** The most flow in all, or, by default, the largest least share of a demand. */
  readonly objective?: Objective;
  /**
   * `given`, the default: each link's `powerDbm`, else `maxPowerDbm`. `linear`: all are received equally
   * well. `limited`: any of `maxPowerDbm` and its halves down to `minPowerDbm`, chosen slot by slot.
   */
  readonly power?: 'given' | 'linear' | 'limited';
  /** Default 0. */
  readonly maxPowerDbm?: number;
  /** Default 12 dB below `maxPowerDbm`. */
  readonly minPowerDbm?: number;
}

/** `repeat` slots in a row in which the same links send. */
export interface SlotRun {
  readonly links: number[];
  readonly repeat: number;
}

export interface Routing {
  /** The links in use. Paths and slots name them by their place here. */
  readonly links: PoweredLink[];
  /** `flow` is in packets a slot. */
  readonly paths: { readonly request: number; readonly links: number[]; readonly flow: number }[];
  /** One period of the schedule. */
  readonly slots: SlotRun[];
  readonly periodSlots: number;
  /** Packets a slot, for each request. */
  readonly rates: number[];
  readonly total: number;
  /** The least share of its demand that a routable request gets. */
  readonly minRatio: number;
  /** On `total` or `minRatio`, whichever is the objective, for any period. */
  readonly upperBound: number;
  readonly optimal: boolean;
  /** The requests without a path, by their place in the problem. */
  readonly unroutable: number[];
}
