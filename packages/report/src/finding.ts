export type FindingKind =
  | 'no-links'
  | 'cut-off'
  | 'offline'
  | 'single-points'
  | 'weak-links'
  | 'one-way-links'
  | 'gateway-places'
  | 'relays'
  | 'power'
  | 'battery-life';

export interface FindingRow {
  /** The ids of the nodes that the row is about. */
  readonly nodes: readonly string[];
  /** One for each of the finding's `columns`. */
  readonly cells: readonly string[];
}

/** The words may change from version to version. The kinds and the figures will not. */
export interface Finding {
  readonly kind: FindingKind;
  readonly headline: string;
  /** What to do, and what that would gain. */
  readonly advice: string;
  /** How it was worked out, and how far to trust it. */
  readonly basis: string;
  readonly figures: Readonly<Record<string, number>>;
  readonly columns: readonly string[];
  /** The most useful first, and at most 200; but `battery-life` lists every node. */
  readonly rows: readonly FindingRow[];
}

/** A finding with its `stake`: the share of the network that it touches, times how badly. */
export interface Ranked extends Finding {
  readonly stake: number;
}

/** A finding, or a sentence that says all is well or that it cannot be known. */
export type Outcome = Ranked | { readonly fine: string } | { readonly unknown: string } | undefined;

export const MAX_ROWS = 200;
