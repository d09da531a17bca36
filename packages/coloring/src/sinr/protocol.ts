import { requireNumber } from '@motewise/core';

/** What the nodes say to each other. */
export type SinrMessage =
  | { readonly kind: 'counter'; readonly from: string; readonly counter: number }
  | { readonly kind: 'grant'; readonly from: string; readonly to: string }
  | { readonly kind: 'color'; readonly from: string; readonly color: number }
  | {
      readonly kind: 'wake' | 'do-not-transmit' | 'start-transmit' | 'start-coloring' | 'ask-color';
      readonly from: string;
    };

export interface SinrTransmission {
  readonly message: SinrMessage;
  /** The power to send with, as the number of ranges that it carries on a silent channel. */
  readonly reach: 1 | 3;
}

/** One node of a distributed coloring. Its clock starts with the first call of `tick`. */
export interface SinrNode {
  /** Runs one slot, and returns what to send in it, if anything. A node that sends hears nothing. */
  tick(): SinrTransmission | undefined;
  /** Takes a message heard in the last slot. A message also wakes a sleeping node. */
  receive(message: SinrMessage): void;
  /** From 0 up to the node's number of neighbors. Final once set. */
  readonly color: number | undefined;
  /** Whether `tick` would do nothing until a message arrives. With a color, the node is done. */
  readonly idle: boolean;
}

/** The paper's constants, whose proved values are far too large to run. */
export interface SinrTuning {
  /** μ: a message is repeated for this many slots, times log₂ of the node count. Default 16. */
  readonly windowFactor?: number;
  /** 2^−ω: the chance of sending in each of those slots. Default 0.2. */
  readonly sendProbability?: number;
}

export interface SinrNodeOptions extends SinrTuning {
  /** An estimate of the number of nodes, which is all that a node knows of the network. */
  readonly nodeCount: number;
}

export interface Timing {
  readonly logNodes: number;
  /** Slots in which a repeated message should reach every node in range. */
  readonly windowSlots: number;
  readonly sendProbability: number;
  /** So low that all nodes together stay below `sendProbability`. */
  readonly firstProbability: number;
}

/** In a tiny network, log₂ of the node count would give too few repeats to be heard. */
const MIN_LOG_NODES = 6;

export function timingOf(options: SinrNodeOptions): Timing {
  const { nodeCount, windowFactor = 16, sendProbability = 0.2 } = options;
  requireNumber(nodeCount, 'nodeCount', { min: 1 });
  requireNumber(windowFactor, 'windowFactor', { above: 0, max: 1000 });
  requireNumber(sendProbability, 'sendProbability', { min: 0.001, max: 0.5 });
  const logNodes = Math.max(MIN_LOG_NODES, Math.log2(nodeCount));
  return {
    logNodes,
    windowSlots: Math.ceil(windowFactor * logNodes),
    sendProbability,
    firstProbability: sendProbability / (2 * nodeCount),
  };
}

export function lowestFreeColor(taken: ReadonlySet<number>, from: number): number {
  let color = from;
  while (taken.has(color)) color++;
  return color;
}
