import { toGraph, type GraphLike } from '@motewise/graph';
import { coverProblems, type Cover, type CoverProblem } from './cover-problem.js';
import { toRelaySelection, type RelaySelection } from './relay-selection.js';

/**
 * OLSR's multipoint relays (RFC 3626, section 8.3.1): first the neighbors that alone reach some
 * node, then always the one that reaches the most nodes not yet reached.
 */
export function greedyRelays(graph: GraphLike): RelaySelection {
  graph = toGraph(graph);
  const problemOf = coverProblems(graph);
  return toRelaySelection(
    graph,
    graph.ids.map((_, node) => greedyCover(problemOf(node))),
  );
}

export function greedyCover(problem: CoverProblem): Cover {
  const { itemsOf, setsOf } = problem;
  const gain = itemsOf.map((items) => items.length);
  const covered = setsOf.map(() => false);
  const sets: number[] = [];
  let uncovered = setsOf.length;
  const take = (set: number): void => {
    sets.push(set);
    for (const item of itemsOf[set]) {
      if (covered[item]) continue;
      covered[item] = true;
      uncovered--;
      for (const other of setsOf[item]) gain[other]--;
    }
  };

  setsOf.forEach((options, item) => {
    if (options.length === 1 && !covered[item]) take(options[0]);
  });
  while (uncovered > 0) {
    let best = 0;
    for (let set = 1; set < gain.length; set++) {
      if ((gain[set] - gain[best] || itemsOf[set].length - itemsOf[best].length) > 0) best = set;
    }
    take(best);
  }
  return { sets, lowerBound: countSeparateItems(problem) };
}

/** Items of which no two share a set need a set each. */
export function countSeparateItems({ itemsOf, setsOf }: CoverProblem): number {
  const claimed = itemsOf.map(() => false);
  let count = 0;
  for (const options of setsOf.toSorted((a, b) => a.length - b.length)) {
    if (options.some((set) => claimed[set])) continue;
    for (const set of options) claimed[set] = true;
    count++;
  }
  return count;
}
