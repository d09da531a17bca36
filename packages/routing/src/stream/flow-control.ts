/** What one node knows of one stream at the end of a period. All counts are packets a period. */
export interface FlowReport {
  /** For each incoming link, the most that its sender could have delivered. Empty at the source. */
  readonly offered: readonly number[];
  /** For each outgoing link, the most that this node could have delivered. */
  readonly possible: readonly number[];
  /** For each outgoing link, what its receiver asks for. */
  readonly requested: readonly number[];
}

export interface FlowDecision {
  /** The most packets to keep queued. At the source, also the encoder's rate. */
  readonly rate: number;
  /** What to ask for on each incoming link. */
  readonly requests: number[];
}

const sum = (counts: readonly number[]): number =>
  counts.reduce((total, count) => total + count, 0);

/** One step of the paper's Algorithm 1, for any node but the destination, which always asks for the plan's flow. */
export function controlFlow({ offered, possible, requested }: FlowReport): FlowDecision {
  const supply = sum(offered);
  const rate = Math.min(sum(requested), sum(possible), offered.length > 0 ? supply : Infinity);
  return { rate, requests: offered.map((count) => (supply > 0 ? (rate * count) / supply : 0)) };
}
