import { InputError } from '@motewise/core';
import type { Lists } from './lists.js';

/** The most pairs of a client and a facility to work on, and what to do if there are more. */
export interface PairLimit {
  readonly pairs: number;
  readonly advice: string;
}

export function requirePairs(pairs: number, limit: PairLimit): void {
  if (pairs <= limit.pairs) return;
  throw new InputError(
    `more than ${limit.pairs} pairs of a client and a facility matter; ${limit.advice}`,
  );
}

/** A problem as the searches see it, with numbers for facilities and clients. */
export interface Instance {
  readonly openingCosts: Float64Array;
  /** The facilities that may open. */
  readonly candidates: readonly number[];
  /** For each client, cheapest first, the candidates that might serve it in an optimum. */
  readonly offers: Lists;
  readonly count: number | undefined;
  /** Candidates that must open, within a branch of the search. */
  readonly forced: readonly number[];
  /** Whether every placement costs a whole number. */
  readonly hasWholeCosts: boolean;
}

export function clientCount({ offers }: Instance): number {
  return offers.starts.length - 1;
}

/** The position of a client's cheapest open offer, or -1. */
export function bestOffer({ offers }: Instance, open: Uint8Array, client: number): number {
  const { starts, items } = offers;
  for (let at = starts[client]; at < starts[client + 1]; at++) if (open[items[at]]) return at;
  return -1;
}

/** The position of the offer that would be cheapest if the client paid for the opening alone. */
export function loneOffer({ offers, openingCosts }: Instance, client: number): number {
  const { starts, items, costs } = offers;
  let best = starts[client];
  for (let at = best + 1; at < starts[client + 1]; at++) {
    if (costs[at] + openingCosts[items[at]] < costs[best] + openingCosts[items[best]]) best = at;
  }
  return best;
}

/** Opens a facility for each client that has no open offer, and returns those clients. */
export function serveEveryone(instance: Instance, open: Uint8Array): number[] {
  const served: number[] = [];
  for (let client = 0; client < clientCount(instance); client++) {
    if (bestOffer(instance, open, client) >= 0) continue;
    open[instance.offers.items[loneOffer(instance, client)]] = 1;
    served.push(client);
  }
  return served;
}

/** `Infinity` if a client has no open offer. */
export function costOf(instance: Instance, open: Uint8Array): number {
  let cost = 0;
  for (const facility of instance.candidates) {
    if (open[facility]) cost += instance.openingCosts[facility];
  }
  for (let client = 0; client < clientCount(instance); client++) {
    const offer = bestOffer(instance, open, client);
    cost += offer < 0 ? Infinity : instance.offers.costs[offer];
  }
  return cost;
}

/** What differs between a site and a table of costs. */
export interface Costs {
  readonly facilityIds: readonly string[];
  readonly clientIds: readonly string[];
  readonly offers: Instance['offers'];
  /** The cheapest open facility for a client and its cost, whether among its offers or not. */
  serve(client: number, open: Uint8Array): [facility: number, cost: number];
  radiusOf(facility: number): number;
  /** Whether an open facility lies within twice the radius of this one. */
  isShadowed(facility: number, radius: number, open: Uint8Array): boolean;
}
