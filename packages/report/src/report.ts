import type { Finding } from './finding.js';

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
