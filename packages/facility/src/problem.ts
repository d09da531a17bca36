export interface TableClient {
  readonly id: string;
  /** For all of its demand, in the order of the facilities; `Infinity` where one cannot serve it. */
  readonly costs: ArrayLike<number>;
  /** Above 0; default 1. Only `mettuPlaxton` reads it, to turn costs into distances. */
  readonly demand?: number;
}

/** Facility location with every cost listed, as in an OR-Library file. */
export interface CostTable {
  readonly facilities: readonly { readonly id: string; readonly openingCost: number }[];
  readonly clients: readonly TableClient[];
  /** Open exactly this many facilities. By default the costs decide. */
  readonly count?: number;
}

export interface SiteNode {
  readonly id: string;
  /** `Infinity` for a node that may not open. */
  readonly openingCost: number;
  /** Above 0. Default 1. */
  readonly demand?: number;
  /** Needed where the site has no links. */
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
}

/** Runs both ways. */
export interface SiteLink {
  readonly from: string;
  readonly to: string;
  readonly length: number;
}

/** Every node is a client and may open. It pays demand × distance^exponent to the nearest open one. */
export interface Site {
  readonly nodes: readonly SiteNode[];
  /** Distances are shortest paths over these. Without them, distances are straight lines. */
  readonly links?: readonly SiteLink[];
  /** From 1 to 10. Default 1. */
  readonly exponent?: number;
  /** Open exactly this many nodes. By default the costs decide. */
  readonly count?: number;
}

export type FacilityProblem = CostTable | Site;

export interface Placement {
  /** In the order of the input. */
  readonly open: string[];
  /** The facility that serves each client, by id. */
  readonly assignment: Record<string, string>;
  /** `openingCost` plus `serviceCost`. */
  readonly cost: number;
  readonly openingCost: number;
  readonly serviceCost: number;
  /** No placement costs less. */
  readonly lowerBound: number;
  /** Whether the bound meets the cost, to one part in 10⁹. */
  readonly optimal: boolean;
}
