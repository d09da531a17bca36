import type { Budget } from '@motewise/core';
import { lightestArborescence } from './arborescence.js';
import { nodeCosts, type Arcs, type Forest } from './arcs.js';
import { relaxArcs } from './relaxed-arcs.js';
import { NO_ARC } from './rooted-forest.js';

export interface PriceBound {
  /** No spanning tree costs less. */
  readonly bound: number;
  /** A tree costs at least the bound plus this for each node, at what that node pays in it. */
  excess(node: number, cost: number): number;
}

/** Allows for rounding in the bound's sums. */
export const TOLERANCE = 1e-6;
const STEPS_PER_ARC = 40;
const MOMENTUM = 0.55;
const [FIRST_STEP, LAST_STEP] = [2, 0.12];

/** What a node earns for leaving by an arc, and for being entered against it. */
interface Prices {
  readonly leaving: Float64Array;
  readonly entered: Float64Array;
}

/** A node's most profitable level that costs at most `most`: its earnings, last arc and parent arc. */
function bestLevel(
  { offsets, cost }: Pick<Arcs, 'offsets' | 'cost'>,
  { leaving, entered }: Prices,
  node: number,
  most = Infinity,
): { loss: number; last: number; parentArc: number } {
  const best = { loss: Infinity, last: NO_ARC, parentArc: NO_ARC };
  let earned = 0;
  let parentArc = NO_ARC;
  let parentGain = node === 0 ? 0 : -Infinity;
  for (let arc = offsets[node]; arc < offsets[node + 1] && cost[arc] <= most; arc++) {
    earned += entered[arc];
    if (node !== 0 && leaving[arc] - entered[arc] > parentGain) {
      parentGain = leaving[arc] - entered[arc];
      parentArc = arc;
    }
    const loss = (most < Infinity ? most : cost[arc]) - earned - parentGain;
    if (loss >= best.loss) continue;
    best.loss = loss;
    best.last = arc;
    best.parentArc = parentArc;
  }
  return best;
}

/**
 * A Lagrangian bound. A tree toward node 0 buys its arcs from the nodes, and each node picks the
 * level that pays it best, alone. At any prices the two sides' losses sum to a lower bound;
 * subgradient steps move the prices toward agreement.
 */
export function priceBound(all: Arcs, known: Forest, budget: Budget): PriceBound {
  const paid = nodeCosts(all, known);
  const target = paid.reduce((sum, cost) => sum + cost, 0);
  const highest = paid.reduce((most, cost) => Math.max(most, cost), 0);
  const arcs = relaxArcs(all, Math.max(highest + 1, (4 * target) / paid.length));
  const { nodeCount, offsets, from, to, reverse, cost } = arcs;
  const [entered, weights, leavingSlope, enteredSlope] = [0, 1, 2, 3].map(
    () => new Float64Array(to.length),
  );
  const leaving = Float64Array.from(cost, (whole) => whole / 2);
  const prices = { leaving, entered };
  let best = { bound: -Infinity, prices };

  do {
    let bound = 0;
    for (let arc = 0; arc < to.length; arc++) {
      weights[arc] = leaving[arc] + (reverse[arc] === NO_ARC ? 0 : entered[reverse[arc]]);
      leavingSlope[arc] *= MOMENTUM;
      enteredSlope[arc] *= MOMENTUM;
    }
    for (const arc of lightestArborescence(nodeCount, from, to, weights)) {
      bound += weights[arc];
      leavingSlope[arc]++;
      if (reverse[arc] !== NO_ARC) enteredSlope[reverse[arc]]++;
    }
    for (let node = 0; node < nodeCount; node++) {
      const { loss, last, parentArc } = bestLevel(arcs, prices, node);
      bound += loss;
      if (parentArc !== NO_ARC) leavingSlope[parentArc]--;
      for (let arc = offsets[node]; arc <= last; arc++) if (arc !== parentArc) enteredSlope[arc]--;
    }
    if (bound > best.bound)
      best = { bound, prices: { leaving: leaving.slice(), entered: entered.slice() } };

    let squaredLength = 0;
    for (let arc = 0; arc < to.length; arc++) {
      if (entered[arc] === 0 && enteredSlope[arc] < 0) enteredSlope[arc] = 0;
      squaredLength += leavingSlope[arc] ** 2 + enteredSlope[arc] ** 2;
    }
    const share = FIRST_STEP * (LAST_STEP / FIRST_STEP) ** budget.fraction();
    const step = (share * (target - bound)) / Math.max(1, squaredLength);
    for (let arc = 0; arc < to.length; arc++) {
      leaving[arc] += step * leavingSlope[arc];
      entered[arc] = Math.max(0, entered[arc] + step * enteredSlope[arc]);
    }
  } while (best.bound <= target - 1 + TOLERANCE && budget.spend(STEPS_PER_ARC * to.length));

  const lossAt = (node: number, most?: number): number =>
    bestLevel(arcs, best.prices, node, most).loss;
  return { bound: best.bound, excess: (node, paying) => lossAt(node, paying) - lossAt(node) };
}
