// What each thing that a node does costs it.
import { RADIO_ON_US, type PowerProfile } from '@motewise/radio';
import { BEACON_BYTES, HOURS_PER_YEAR } from './plan.js';
import type { Problem } from './problem.js';

/** The slotframes between two beacons of a node with children, and of one without. */
export const BEACON_FRAMES = { parent: 2, leaf: 6 };

/** Gives a stretch of radio time and the wake-ups in it one price: the time itself, or the charge. */
export type Price = (onUs: number, wakes: number) => number;

export const IN_SECONDS: Price = (onUs) => onUs / 1e6;

export function inMicrocoulombs({ radioMa, wakeUc }: PowerProfile): Price {
  return (onUs, wakes) => (onUs * radioMa) / 1000 + wakes * wakeUc;
}

/** For each second, the control cells of a node that is not the sink. */
export function controlPrice(
  { frameSlots, slotMs, isEndDevice }: Problem,
  price: Price,
  node: number,
  hasChildren: boolean,
): number {
  const { idle, receive, send } = RADIO_ON_US;
  const heard = 1 / BEACON_FRAMES.parent;
  const sent = 1 / BEACON_FRAMES[hasChildren ? 'parent' : 'leaf'];
  const fromParent = price(heard * receive(BEACON_BYTES) + (1 - heard) * idle, 1);
  const forOthers = isEndDevice[node] ? 0 : price(idle + sent * send(BEACON_BYTES), 1 + sent);
  return ((fromParent + forOthers) * 1000) / (frameSlots * slotMs);
}

/** For one packet over a link, its retries included. */
export function packetPrices(
  { uplinks: { index, success }, payloadBytes }: Problem,
  price: Price,
  link: number,
): { sender: number; receiver: number } {
  const { send, receive, sendAck, receiveAck, missAck } = RADIO_ON_US;
  const tries = 1 / success[link];
  return {
    sender: price(tries * send(payloadBytes) + receiveAck + (tries - 1) * missAck, tries),
    receiver: price(tries * (receive(payloadBytes) + index.pdr[link] * sendAck), tries),
  };
}

/** The share of a battery that a mean current uses up in a year, with what it loses by itself. */
export function drainPerYear(
  { profile, demands }: Problem,
  node: number,
  currentUa: number,
): number {
  return (
    (currentUa * HOURS_PER_YEAR) / 1000 / demands[node].batteryMah + profile.selfDischargePerYear
  );
}
