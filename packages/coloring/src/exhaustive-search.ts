import type { Budget } from '@motewise/core';
import type { Attempt, Outcome } from './attempt.js';
import { UNCOLORED } from './first-fit.js';

/** Backtracks in DSATUR's order, from the clique outward. Recurses once for each node. */
export function searchExhaustively({ graph, count, clique }: Attempt, budget: Budget): Outcome {
  const { ids, offsets, targets } = graph;
  const size = ids.length;
  const colors = new Int32Array(size).fill(UNCOLORED);
  const neighborsWith = new Int32Array(size * count);
  // Colors among the neighbors times `size`, plus uncolored neighbors.
  const urgency = colors.map((_, node) => offsets[node + 1] - offsets[node]);

  function tally(node: number, color: number, change: 1 | -1): void {
    const threshold = change > 0 ? 1 : 0;
    colors[node] = change > 0 ? color : UNCOLORED;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = targets[at];
      const holders = (neighborsWith[other * count + color] += change);
      urgency[other] += holders === threshold ? change * (size - 1) : -change;
    }
  }

  function mostUrgent(): number {
    let chosen = -1;
    let highest = -1;
    for (let node = 0; node < size; node++) {
      if (urgency[node] <= highest || colors[node] !== UNCOLORED) continue;
      chosen = node;
      highest = urgency[node];
    }
    return chosen;
  }

  function extend(used: number): Outcome {
    const node = mostUrgent();
    if (node < 0) return colors;
    // Unused colors are interchangeable, so one of them stands for all.
    for (let color = 0; color <= used && color < count; color++) {
      if (neighborsWith[node * count + color] > 0) continue;
      if (!budget.spend(2 * size + 5 * (offsets[node + 1] - offsets[node]))) return 'undecided';
      tally(node, color, 1);
      const outcome = extend(Math.max(used, color + 1));
      if (outcome !== 'impossible') return outcome;
      tally(node, color, -1);
    }
    return 'impossible';
  }

  clique.forEach((node, color) => tally(node, color, 1));
  return extend(clique.length);
}
