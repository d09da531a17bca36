import type { Channel, Ends } from './channel.js';

/** A link on node indices, with its power. */
export interface Hop extends Ends {
  readonly powerMw: number;
}

/** `values[source * size + victim]`: the share of what the victim can bear that the source takes. */
export interface Affectance {
  readonly size: number;
  readonly values: Float64Array;
}

/** A link is received while its affectance adds up to 1 at most, give or take rounding. */
export const BEARABLE = 1 + 1e-9;
/** Anything above 1 rules a pair out. A finite cap keeps running sums exact enough. */
const MAX_AFFECTANCE = 100;

export function ownGain({ gain, bidirectional }: Channel, { from, to }: Ends): number {
  return bidirectional ? Math.min(gain(from, to), gain(to, from)) : gain(from, to);
}

/** The interference that a link can bear. Negative if noise alone defeats it. */
export function headroomMw(channel: Channel, hop: Hop): number {
  const signalMw = hop.powerMw * ownGain(channel, hop);
  return signalMw > 0 ? (signalMw / channel.threshold) * (1 + 1e-12) - channel.noiseMw : -1;
}

/** A node has one half-duplex radio, so such links never share a slot. */
export function sharesNode(a: Ends, b: Ends): boolean {
  return a.from === b.from || a.from === b.to || a.to === b.from || a.to === b.to;
}

export function affectanceOn(
  channel: Channel,
  source: Hop,
  victim: Hop,
  roomMw = headroomMw(channel, victim),
): number {
  if (sharesNode(source, victim)) return MAX_AFFECTANCE;
  const { gain } = channel;
  let loudest = gain(source.from, victim.to);
  if (channel.bidirectional) {
    loudest = Math.max(
      loudest,
      gain(source.from, victim.from),
      gain(source.to, victim.to),
      gain(source.to, victim.from),
    );
  }
  return loudest === 0 ? 0 : Math.min(MAX_AFFECTANCE, (source.powerMw * loudest) / roomMw);
}

/** For links that each work alone. */
export function affectanceMatrix(channel: Channel, hops: readonly Hop[]): Affectance {
  const size = hops.length;
  const values = new Float64Array(size * size);
  const roomsMw = hops.map((hop) => headroomMw(channel, hop));
  hops.forEach((source, row) => {
    for (let victim = 0; victim < size; victim++) {
      if (victim !== row)
        values[row * size + victim] = affectanceOn(channel, source, hops[victim], roomsMw[victim]);
    }
  });
  return { size, values };
}

/** Whether two links cannot share a slot even with no others in it. */
export function inConflict({ size, values }: Affectance, a: number, b: number): boolean {
  return values[a * size + b] > BEARABLE || values[b * size + a] > BEARABLE;
}

/** What two links take of each other's headroom, each way counted up to 1. */
export function mutualAffectance({ size, values }: Affectance, a: number, b: number): number {
  return Math.min(1, values[a * size + b]) + Math.min(1, values[b * size + a]);
}

/** The links, from the one that disturbs and is disturbed the least to the most. */
export function quietestFirst({ size, values }: Affectance): number[] {
  const totals = new Float64Array(size);
  for (let source = 0; source < size; source++) {
    for (let victim = 0; victim < size; victim++) {
      const share = Math.min(1, values[source * size + victim]);
      totals[source] += share;
      totals[victim] += share;
    }
  }
  return [...totals.keys()].sort((a, b) => totals[a] - totals[b]);
}
