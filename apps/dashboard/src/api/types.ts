// The fields of the gateway's answers that the page reads. `bench/api-contract.ts` checks them.

export interface Status {
  readonly site: string;
  readonly healthy: boolean;
  readonly leader: boolean;
  readonly phase:
    | 'waiting'
    | 'surveying'
    | 'stranded'
    | 'planning'
    | 'proposed'
    | 'staging'
    | 'armed'
    | 'running'
    | 'observing';
  readonly problem?: string;
  readonly nodes: number;
  readonly online: number;
  readonly planVersion: number;
  readonly pinned: boolean;
  readonly storedReadings: number;
  readonly average?: { readonly quantity: number; readonly value: number };
}

export interface SiteEvent {
  readonly id: number;
  readonly at: string;
  readonly kind: string;
  readonly message: string;
  readonly node?: string;
  readonly planVersion?: number;
}

export interface MapNode {
  readonly id: string;
  readonly name?: string;
  readonly online: boolean;
  readonly sink?: true;
  /** Indices into the map's nodes. */
  readonly parent?: number;
  readonly clusterHead?: number;
  readonly position?: { readonly x: number; readonly y: number; readonly errorM: number };
  readonly killed?: true;
}

export interface SiteMap {
  readonly simulated: boolean;
  readonly nodes: readonly MapNode[];
  readonly links: readonly (readonly [one: number, other: number, percent: number])[];
}

/** A node's energy, under a sleeping plan. */
export interface NodeEnergy {
  readonly id: string;
  readonly sink: boolean;
  readonly forecast?: {
    readonly dutyCycle: number;
    readonly currentUa: number;
    readonly lifetimeYears: number | null;
  };
  readonly reported?: { readonly dutyCycle: number; readonly at: string };
}

export interface Demand {
  readonly periodMs?: number;
  readonly deadlineMs?: number;
  readonly power?: 'mains' | 'battery';
  readonly batteryMah?: number;
  readonly relay?: boolean;
}

export interface Demands {
  readonly site: Demand;
  readonly nodes: readonly (Demand & { readonly id: string })[];
}

export interface NodeDetail extends NodeEnergy {
  readonly address: number;
  readonly boot: number;
  readonly firmware: string;
  readonly planVersion: number | null;
  readonly heard: readonly {
    readonly from: string;
    readonly pdr: number;
    readonly returnPdr: number | null;
    readonly rssiDbm: number | null;
  }[];
}

export interface Cell {
  readonly slot: number;
  readonly channelOffset: number;
  readonly from: string;
  readonly to: string;
  /** In a sleeping plan: the cells in a row from `slot` on, and how often they recur. */
  readonly count?: number;
  readonly periodSlots?: number;
}

export interface Plan {
  readonly formatVersion: 1 | 2;
  readonly version: number;
  readonly sink: string;
  readonly frameSlots: number;
  readonly periodSlots: number;
  readonly cells: readonly Cell[];
  readonly report: {
    readonly lowerBound: number;
    readonly maxHops: number;
    readonly latencyMs: { readonly mean: number };
  };
}

export interface PlanSummary {
  readonly version: number;
  readonly state: 'proposed' | 'staging' | 'armed' | 'active' | 'superseded' | 'abandoned';
  readonly createdAt: string;
  readonly kind: 'full' | 'repair' | 'revert' | 'rollback';
  readonly reason: string;
  readonly outcome?: string;
  readonly base?: number;
  readonly delivery?: { readonly before: number; readonly after: number };
}

export interface PlanDiff {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly changed: readonly {
    readonly id: string;
    readonly settings: readonly string[];
    readonly parent?: { readonly before: string | null; readonly after: string | null };
  }[];
  readonly frameSlots: { readonly before: number; readonly after: number };
}

export interface Preview {
  readonly method: 'kept' | 'repaired' | 'replanned';
  readonly reason?: string;
  readonly diff: PlanDiff;
}

export interface Chart {
  readonly stepMs: number;
  readonly series: readonly {
    readonly quantity: number;
    readonly points: readonly Readonly<Record<'atMs' | 'mean' | 'min' | 'max', number>>[];
  }[];
}

export interface Group {
  readonly name: string;
  readonly quantity: number;
  readonly value: number | null;
  readonly sensors: readonly { readonly id: string; readonly reputation: number }[];
  readonly redundant: readonly { readonly id: string; readonly explainedBy: readonly string[] }[];
}

export interface Fused {
  readonly value: number;
  readonly storedAt: string;
}
