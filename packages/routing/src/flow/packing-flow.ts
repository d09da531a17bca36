import type { Budget } from '@motewise/core';
import type { Solver } from '@motewise/solver';
import { boundAt, type Objective } from './dual-bound.js';
import { keeping, solveFlow, type Goal } from './flow-program.js';
import {
  cheapestPaths,
  createPathPool,
  loadsOf,
  serviceOf,
  type FlowNetwork,
  type FlowPath,
} from './paths.js';

/** Constraints of the form Σ coefficient(row, link) · flow(link) ≤ 1, with no negative coefficient. */
export interface Packing {
  readonly rowCount: number;
  readonly coefficient: (row: number, link: number) => number;
  /** Further rows that these loads violate, from a family too large to list. */
  readonly separate?: (loads: ReadonlyMap<number, number>) => Float64Array[];
}

const ROWS_PER_ROUND = 12;
const TOLERANCE = 1e-6;
/** Among paths of one price, prefers those with fewer hops. */
export const HOP_COST = 1e-9;

/** For each node of a network: its links' shares of the time add up to 1 at most. */
export function halfDuplexRows(
  { links, outgoing }: FlowNetwork,
  airtimeOf: (link: number) => number = () => 1,
): Packing {
  return {
    rowCount: outgoing.length,
    coefficient: (node, link) =>
      links[link].from === node || links[link].to === node ? airtimeOf(link) : 0,
  };
}

export function joinRows(first: Packing, second: Packing): Packing {
  return {
    rowCount: first.rowCount + second.rowCount,
    coefficient: (row, link) =>
      row < first.rowCount
        ? first.coefficient(row, link)
        : second.coefficient(row - first.rowCount, link),
  };
}

function usageOf({ rowCount, coefficient }: Packing, paths: readonly FlowPath[]): Float64Array {
  const usage = new Float64Array(rowCount);
  for (const [link, load] of loadsOf(paths)) {
    for (let row = 0; row < rowCount; row++) usage[row] += load * coefficient(row, link);
  }
  return usage;
}

/**
 * The best flow under packing constraints. Their matrix is dense and links × links, so rows enter only
 * once they are violated, and paths once they pay off. If the budget runs out first, it returns the best
 * flow met, scaled down to fit, but its `bound` holds all the same.
 */
export function solvePacking(
  solver: Solver,
  network: FlowNetwork,
  packing: Packing,
  objective: Objective,
  budget?: Budget,
): { paths: FlowPath[]; bound: number } {
  const pool = createPathPool();
  pool.add(cheapestPaths(network, () => 1));
  const active: Float64Array[] = [];
  const isActive = new Uint8Array(packing.rowCount);
  let best = { paths: [] as FlowPath[], score: -1 };
  let bound = Infinity;

  function optimize(goal: Goal): FlowPath[] | undefined {
    for (;;) {
      const variables = [...pool.entries.keys()];
      const rows = active.map((row) => ({
        variables,
        coefficients: pool.entries.map(({ links }) =>
          links.reduce((sum, link) => sum + row[link], 0),
        ),
        upper: 1,
      }));
      const { paths, prices, worths } = solveFlow(solver, network, pool.entries, goal, { rows });
      const usage = usageOf(packing, paths);
      const excess = usage.reduce((most, used) => Math.max(most, used), 1);
      const fitting = paths.map((path) => ({ ...path, flow: path.flow / excess }));
      const score = serviceOf(network, fitting)[objective === 'total' ? 'total' : 'minRatio'];
      const separated = packing.separate?.(loadsOf(paths)) ?? [];
      if (score > best.score || packing.separate) best = { paths: fitting, score };

      const costs = new Float64Array(network.links.length);
      active.forEach((row, at) => {
        if (prices[at] > 0)
          for (let link = 0; link < row.length; link++) costs[link] += prices[at] * row[link];
      });
      bound = Math.min(
        bound,
        boundAt(
          network,
          objective,
          costs,
          prices.reduce((sum, price) => sum + price, 0),
        ),
      );
      const paying = cheapestPaths(network, (link) => costs[link] + HOP_COST).filter(
        ({ request, links }) =>
          links.reduce((sum, link) => sum + costs[link], 0) < worths[request] * (1 - TOLERANCE),
      );
      const violated = [...usage.keys()].filter(
        (row) => usage[row] > 1 + TOLERANCE && !isActive[row],
      );
      if (pool.add(paying) + violated.length + separated.length === 0) return fitting;
      if (
        budget?.spend(
          100 * active.length * variables.length +
            10 * costs.length * (worths.length + active.length),
          'flow',
        ) === false
      )
        return undefined;
      active.push(...separated);
      for (const row of violated.sort((a, b) => usage[b] - usage[a]).slice(0, ROWS_PER_ROUND)) {
        isActive[row] = 1;
        active.push(costs.map((_, link) => packing.coefficient(row, link)));
      }
    }
  }

  const first = optimize(objective === 'total' ? { floor: 0 } : objective);
  // Rows that are separated late could cut off the least share that the first pass reached.
  if (!first || objective === 'total' || packing.separate)
    return { paths: first ?? best.paths, bound };
  return { paths: optimize(keeping(serviceOf(network, first).minRatio)) ?? first, bound };
}
