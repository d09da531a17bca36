import { loadSolver, type Row, type SolveOptions, type Variable } from '@motewise/solver';
import { bestOffer, clientCount, costOf, type Instance } from '../model/instance.js';

/** The solver's tolerances are absolute, so the known placement is scaled to cost this much. */
const SCALED_COST = 1e6;

export interface Outcome {
  readonly open: Uint8Array;
  readonly bound: number;
}

/** Improves on `known`, which must serve everyone, with a variable for each facility and each offer. */
export async function solveProgram(
  instance: Instance,
  known: Uint8Array,
  limits: SolveOptions,
): Promise<Outcome> {
  const { candidates, openingCosts, count } = instance;
  const { starts, items, costs } = instance.offers;
  const scale = SCALED_COST / costOf(instance, known);
  // Whatever costs more than the known placement is never used, however much more that is.
  const scaled = (cost: number): number => Math.min(cost * scale, 2 * SCALED_COST);
  const forced = new Set(instance.forced);
  const variableOf = new Int32Array(openingCosts.length);
  const variables = candidates.map((facility, at): Variable => {
    variableOf[facility] = at;
    return {
      cost: scaled(openingCosts[facility]),
      lower: Number(forced.has(facility)),
      upper: 1,
      integer: true,
    };
  });
  const start = candidates.map((facility) => known[facility]);
  const rows: Row[] = [];
  if (count !== undefined)
    rows.push({ variables: [...variables.keys()], lower: count, upper: count });
  for (let client = 0; client < clientCount(instance); client++) {
    const shares: number[] = [];
    const used = bestOffer(instance, known, client);
    for (let at = starts[client]; at < starts[client + 1]; at++) {
      const share = variables.push({ cost: scaled(costs[at]), upper: 1 }) - 1;
      shares.push(share);
      start.push(Number(at === used));
      rows.push({ variables: [share, variableOf[items[at]]], coefficients: [1, -1], upper: 0 });
    }
    rows.push({ variables: shares, lower: 1, upper: 1 });
  }

  const solver = await loadSolver();
  const { values, bound } = solver.solve(
    { sense: 'minimize', variables, rows },
    { ...limits, start },
  );
  if (!values) return { open: known, bound: 0 };
  const open = new Uint8Array(known.length);
  candidates.forEach((facility, at) => (open[facility] = values[at]));
  return { open, bound: bound / scale };
}
