import type { Finding } from './finding.js';

/** A node that the plan does not serve has only what it reports. */
export interface NodeForecast {
  readonly id: string;
  readonly dutyCycle?: number;
  readonly currentUa?: number;
  /** Null on mains. */
  readonly lifetimeYears?: number | null;
  readonly reportedDutyCycle?: number;
}

export interface ReportContent {
  readonly nodes: number;
  readonly online: number;
  /** The nodes with a route to a gateway, and the gateways themselves. */
  readonly connected: number;
  /** Pairs of nodes that can exchange packets. */
  readonly workingLinks: number;
  readonly gateways: readonly string[];
  /** No gateway was named, so the most central node stands in. */
  readonly isGatewayAssumed: boolean;
  /** The most useful first. */
  readonly findings: readonly Finding[];
  /** With a period, a plan or reported duty cycles: each node but the sink, the shortest life first. */
  readonly forecasts?: readonly NodeForecast[];
  /** What was checked and is in order. */
  readonly fine: readonly string[];
  /** What the data cannot tell. */
  readonly unknown: readonly string[];
  readonly caveats: readonly string[];
}

export interface Report extends ReportContent {
  /** A whole page, without scripts or outside requests. */
  readonly html: string;
}
