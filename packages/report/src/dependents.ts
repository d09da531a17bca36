import { canRelay, otherEnd } from './mesh.js';
import { isDependable, type Survey } from './survey.js';

/** Stands above all gateways. */
const OUTSIDE = -1;

/**
 * For each node, the nearest one that all of its routes cross: its immediate dominator, by the
 * iterative method of Cooper, Harvey and Kennedy. Unlike cut vertices, this allows for leaves.
 */
function findDominators(survey: Survey): Int32Array {
  const { order, firstHops, pairsAt, costs, nodes } = survey;
  const ranks = new Int32Array(nodes.length);
  const dominators = new Int32Array(nodes.length).fill(OUTSIDE);
  order.forEach((node, rank) => (ranks[node] = rank));
  for (const [node, pair] of firstHops) dominators[node] = otherEnd(pair, node);

  function common(a: number, b: number): number {
    while (a !== b) {
      if (a === OUTSIDE || b === OUTSIDE) return OUTSIDE;
      if (ranks[a] > ranks[b]) a = dominators[a];
      else b = dominators[b];
    }
    return a;
  }

  // Sweeping inward and outward in turn settles a long ring in a few passes.
  for (let [sweep, changed] = [order, true]; changed;) {
    [sweep, changed] = [sweep.toReversed(), false];
    for (const node of sweep) {
      const before = dominators[node];
      for (const pair of pairsAt[node]) {
        const next = otherEnd(pair, node);
        const helps = costs[next] === 0 || (costs[next] < Infinity && canRelay(nodes[next]));
        if (helps && isDependable(survey, pair)) dominators[node] = common(dominators[node], next);
      }
      changed ||= dominators[node] !== before;
    }
  }
  return dominators;
}

export interface Dependents {
  /** For each node, how many others its failure would cut off. */
  readonly counts: Int32Array;
  readonly of: (node: number) => number[];
}

export function findDependents(survey: Survey): Dependents {
  const dominators = findDominators(survey);
  const children = survey.nodes.map((): number[] => []);
  const counts = new Int32Array(children.length);
  for (const node of survey.order.toReversed()) {
    const above = dominators[node];
    if (above === OUTSIDE) continue;
    counts[above] += counts[node] + 1;
    children[above].push(node);
  }
  function of(node: number): number[] {
    const found = children[node].toReversed();
    for (const member of found) for (const child of children[member]) found.push(child);
    return found;
  }
  return { counts, of };
}
