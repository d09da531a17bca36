import type { Budget } from '@motewise/core';
import type { Point } from '@motewise/geometry';
import type { Arcs, Forest } from './arcs.js';
import { TOLERANCE, type PriceBound } from './price-bound.js';
import { affordableForest } from './spanning-tree.js';
import { advance, dominates, type Part } from './sweep-parts.js';

interface Choice {
  /** What the last node swept pays. */
  readonly paid: number;
  readonly before?: Choice;
}

interface State {
  readonly parts: readonly Part[];
  readonly total: number;
  readonly excess: number;
  readonly choice?: Choice;
}

export const MAX_STATES = 100_000;
const MAX_RIVALS = 1000;
const STEPS_PER_OFFER = 40;
const STEPS_PER_RIVAL = 6;

/** Nodes along the direction in which they spread the most, which keeps the sweep line short. */
export function sweepOrder(points: readonly Point[]): number[] {
  const mean = (value: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [midX, midY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const skew = mean(({ x, y }) => 2 * (x - midX) * (y - midY));
  const angle =
    Math.atan2(
      skew,
      mean(({ x, y }) => (x - midX) ** 2 - (y - midY) ** 2),
    ) / 2;
  const along = points.map(({ x, y }) => x * Math.cos(angle) + y * Math.sin(angle));
  return [...points.keys()].sort((a, b) => along[a] - along[b]);
}

/**
 * Dynamic programming over a sweep line (after Lou, Tan, Wang and Lau). A state is how the
 * nodes behind the line are connected, and whom they reach ahead of it. Returns the cheapest tree if
 * it costs less than `toBeat`, null if none does, and undefined if it runs out of states or budget.
 */
export function sweep(
  arcs: Arcs,
  order: readonly number[],
  toBeat: number,
  prices: PriceBound,
  budget: Budget,
): Forest | null | undefined {
  const { offsets, to, reverse, cost, horizon } = arcs;
  const slack = toBeat - 1 - prices.bound + TOLERANCE;
  const levels = Array.from(horizon, (_, node) =>
    [...new Set(cost.subarray(offsets[node], offsets[node + 1]))]
      .map((paid) => ({ paid, excess: prices.excess(node, paid) }))
      .filter(({ excess }) => excess <= slack),
  );
  const mayUseOmitted = (least: number, node: number): boolean =>
    least < Infinity &&
    (prices.excess(node, least) <= slack || levels[node].some(({ paid }) => paid >= least));
  if (horizon.some(mayUseOmitted)) return undefined;

  const isAhead = new Uint8Array(arcs.nodeCount).fill(1);
  let states: State[] = [{ parts: [], total: 0, excess: 0 }];
  for (const node of order) {
    isAhead[node] = 0;
    const isLast = node === order.at(-1);
    const next = new Map<string, State>();
    const offers: [number, number][] = [];
    let arc = offsets[node];
    for (const { paid, excess } of levels[node]) {
      for (; arc < offsets[node + 1] && cost[arc] <= paid; arc++) {
        const back = cost[reverse[arc]];
        if (isAhead[to[arc]] && back <= (levels[to[arc]].at(-1)?.paid ?? -1))
          offers.push([to[arc], back]);
      }
      for (const state of states) {
        if (state.excess + excess > slack || state.total + paid >= toBeat) continue;
        const parts = advance(state.parts, node, paid, offers);
        const size = parts.reduce((sum, part) => sum + part.offers.size, 4);
        if (!budget.spend(STEPS_PER_OFFER * size) || next.size > MAX_STATES) return undefined;
        if (isLast ? parts.length > 1 : parts.some((part) => part.offers.size === 0)) continue;
        const key = parts
          .map((part) => part.key)
          .sort()
          .join(';');
        const total = state.total + paid;
        if (total >= (next.get(key)?.total ?? Infinity)) continue;
        next.set(key, {
          parts,
          total,
          excess: state.excess + excess,
          choice: { paid, before: state.choice },
        });
      }
    }
    states = undominated([...next.values()], budget);
  }
  if (states.length === 0) return null;

  const paid = new Int32Array(arcs.nodeCount);
  for (let at = order.length - 1, { choice } = states[0]; choice; at--, choice = choice.before) {
    paid[order[at]] = choice.paid;
  }
  return affordableForest(arcs, paid);
}

/** Drops the states that one of the cheapest makes needless. */
function undominated(states: State[], budget: Budget): State[] {
  const kept: State[] = [];
  const rivals: State[] = [];
  for (const state of states.sort((a, b) => a.total - b.total || a.parts.length - b.parts.length)) {
    const at = rivals.findIndex((rival) => dominates(rival.parts, state.parts));
    budget.spend(STEPS_PER_RIVAL * (at < 0 ? rivals.length : at));
    if (at < 0 && kept.push(state) <= MAX_RIVALS) rivals.push(state);
  }
  return kept;
}
