import { sliceBudget, type Budget, type Random } from '@motewise/core';
import { connectedComponents, type Graph } from '@motewise/graph';
import type { Attempt, Outcome, Search } from './attempt.js';
import { countColors } from './coloring.js';
import type { Degeneracy } from './degeneracy.js';
import { evictionSearch } from './eviction-search.js';
import { searchExhaustively } from './exhaustive-search.js';
import { firstFit, UNCOLORED } from './first-fit.js';
import { tabuSearch } from './tabu-search.js';

/** Tabu search's tables then take 120 MB. */
const MAX_TABU_CELLS = 10_000_000;
const MAX_EXHAUSTIVE_NODES = 2000;
const FIRST_TURN_STEPS_PER_EDGE = 100;

export interface Context {
  readonly graph: Graph;
  readonly degeneracy: Degeneracy;
  readonly clique: readonly number[];
  readonly random: Random;
  readonly budget: Budget;
}

/** Looks for a coloring with fewer colors than `current`, which has more than the clique needs. */
export function dropColor(context: Context, current: Int32Array): Outcome {
  const { graph, degeneracy, random, budget } = context;
  const { order, position, laterDegree } = degeneracy;
  const count = countColors(current) - 1;
  // A node with fewer neighbors than there are colors can always be colored last, and so on inward.
  // There is such a core, or smallest-last would have needed no more than `count` colors.
  const coreStart = order.findIndex((node) => laterDegree[node] >= count);
  const inClique = new Set(context.clique);
  const colors = new Int32Array(current.length).fill(UNCOLORED);
  budget.spend(5 * graph.targets.length + 100 * current.length);
  for (const part of connectedComponents(graph, (node) => position[node] >= coreStart)) {
    const { nodes } = part;
    const start = withoutRarestColor(
      nodes.map((node) => current[node]),
      count,
    );
    const clique = [...nodes.keys()].filter((index) => inClique.has(nodes[index]));
    const outcome = takeTurns({ graph: part.graph, count, start, clique, random }, budget);
    if (typeof outcome === 'string') return outcome;
    nodes.forEach((node, index) => (colors[node] = outcome[index]));
  }
  return firstFit(graph, order.slice(0, coreStart).reverse(), colors);
}

/** Uncolors the smallest of `count + 1` color classes, and gives its number to the last. */
function withoutRarestColor(colors: Int32Array, count: number): Int32Array {
  const sizes = new Int32Array(count + 1);
  for (const color of colors) sizes[color]++;
  const rarest = sizes.reduce((best, size, color) => (size < sizes[best] ? color : best), 0);
  return colors.map((color) => (color === rarest ? UNCOLORED : color === count ? rarest : color));
}

/** No one search wins on every kind of graph, so they take turns that double in length. */
function takeTurns(attempt: Attempt, budget: Budget): Outcome {
  const { graph, count, start } = attempt;
  const evict = evictionSearch(attempt);
  let tabu: Search | undefined;
  let steps = FIRST_TURN_STEPS_PER_EDGE * graph.targets.length;
  for (; budget.spend(1); steps *= 2) {
    let outcome = evict(sliceBudget(budget, steps, 'local search'));
    if (outcome === 'undecided' && start.length * count <= MAX_TABU_CELLS && budget.spend(1)) {
      tabu ??= tabuSearch(attempt);
      outcome = tabu(sliceBudget(budget, steps, 'local search'));
    }
    if (outcome === 'undecided' && start.length <= MAX_EXHAUSTIVE_NODES) {
      outcome = searchExhaustively(attempt, sliceBudget(budget, steps / 4, 'proof'));
    }
    if (outcome !== 'undecided') return outcome;
  }
  return 'undecided';
}
