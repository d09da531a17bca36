import { requireNumber } from '@motewise/core';
import { distance, withinRange, type Point } from '@motewise/geometry';
import type { SinrTransmission } from './protocol.js';

/** The physical model. */
export interface SinrChannelOptions {
  /** α, the path loss exponent, from 2 to 6. Default 4. */
  readonly exponent?: number;
  /** β: the SINR that a message needs. Above 0; default 3.01, a ratio of 2. */
  readonly thresholdDb?: number;
  /** c: how much stronger than that a lone signal is at the edge of its range. Above 0; default 3.01. */
  readonly marginDb?: number;
  /** @deprecated Use `exponent`, as in the other packages. */
  readonly pathLossExponent?: number;
  /** @deprecated Use `thresholdDb`. This is the same as a ratio. */
  readonly threshold?: number;
  /** @deprecated Use `marginDb`. This is the same as a ratio. */
  readonly margin?: number;
}

export interface Sending extends SinrTransmission {
  readonly sender: number;
}

/** Keeps the signal finite between nodes at one place, in ranges. */
const CLOSEST = 1e-6;

function ratioOf(options: SinrChannelOptions, name: 'threshold' | 'margin'): number {
  const [ratio, decibels] = [options[name], options[`${name}Db`]];
  if (ratio !== undefined || decibels === undefined)
    return requireNumber(ratio ?? 2, name, { above: 1 });
  return 10 ** (requireNumber(decibels, `${name}Db`, { above: 0, max: 100 }) / 10);
}

/**
 * Interference adds up over all senders, however far. A signal from beyond its reach is taken to
 * be below the receiver's sensitivity: it disturbs, but is never decoded.
 */
export class Channel {
  private readonly exponent: number;
  private readonly threshold: number;
  /** Power counts in units of a normal signal at the edge of its range. */
  private readonly noise: number;
  /** By sender, then receiver. */
  private readonly gains: Float32Array[];
  private readonly audiences: Record<1 | 3, number[][]>;

  constructor(points: readonly Point[], rangeM: number, options: SinrChannelOptions) {
    const name = options.pathLossExponent === undefined ? 'exponent' : 'pathLossExponent';
    this.exponent = requireNumber(options[name] ?? 4, name, { min: 2, max: 6 });
    this.threshold = ratioOf(options, 'threshold');
    this.noise = 1 / (this.threshold * ratioOf(options, 'margin'));
    const gain = (a: Point, b: Point): number =>
      Math.max(CLOSEST, distance(a, b) / rangeM) ** -this.exponent;
    this.gains = points.map((from) => Float32Array.from(points, (to) => gain(from, to)));
    const within = (radiusM: number): number[][] =>
      points.map((from) =>
        [...points.keys()].filter((to) => withinRange(distance(from, points[to]), radiusM)),
      );
    this.audiences = { 1: within(rangeM), 3: within(3 * rangeM) };
  }

  /** Calls `hear` for each node that is listening and decodes one of this slot's messages. */
  deliver(
    sendings: readonly Sending[],
    listening: Uint8Array,
    hear: (receiver: number, sending: Sending) => void,
  ): void {
    const powers = sendings.map(({ reach }) => reach ** this.exponent);
    const gains = sendings.map(({ sender }) => this.gains[sender]);
    sendings.forEach((sending, own) => {
      for (const receiver of this.audiences[sending.reach][sending.sender]) {
        if (!listening[receiver]) continue;
        let headroom = (powers[own] * gains[own][receiver]) / this.threshold - this.noise;
        for (let other = 0; other < powers.length && headroom >= 0; other++) {
          if (other !== own) headroom -= powers[other] * gains[other][receiver];
        }
        if (headroom >= 0) hear(receiver, sending);
      }
    });
  }
}
