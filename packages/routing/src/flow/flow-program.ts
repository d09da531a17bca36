import type { Row, Solver, Variable } from '@motewise/solver';
import type { FlowNetwork, FlowPath, Path } from './paths.js';

/** The largest total, in which every request gets at least the share `floor`; or the largest least share. */
export type Goal = { readonly floor: number } | 'max-min';

export interface SolvedFlow {
  /** Those that carry flow. */
  readonly paths: FlowPath[];
  /** For each request: a new path pays off if its links cost less than this. */
  readonly worths: number[];
  /** For each of the caller's rows. */
  readonly prices: Float64Array;
  /** For each of the caller's variables. */
  readonly extras: Float64Array;
}

interface Constraints {
  readonly rows: readonly Row[];
  readonly extraCount?: number;
  /** The share by which the floor may be missed. */
  readonly slack?: number;
}

const NEGLIGIBLE = 1e-10;
/** For the least share, a demand counts as at least this much of the largest, or its flow would be lost in the tolerances. */
const LEAST_WEIGHT = 1e-5;

/** Solves for the flow on each path. In `rows`, the paths come first and then `extraCount` variables. */
export function solveFlow(
  solver: Solver,
  network: FlowNetwork,
  paths: readonly Path[],
  goal: Goal,
  { rows, extraCount = 0, slack = 0 }: Constraints,
): SolvedFlow {
  const { requests } = network;
  const cost = goal === 'max-min' ? 0 : 1;
  const largest = requests.reduce((most, { demand }) => Math.max(most, demand), 0);
  const share = paths.length + extraCount;
  const variables: Variable[] = [
    ...paths.map(() => ({ cost })),
    ...Array<Variable>(extraCount).fill({}),
  ];
  // The least share, times the largest demand: a flow like the others, whatever the demands' scale.
  variables.push({ cost: 1 - cost, upper: largest });
  const served = requests.map((): number[] => []);
  paths.forEach(({ request }, at) => served[request].push(at));
  // Each row is divided by its weight, so that small demands are met as exactly as large ones.
  const weights = requests.map(({ demand }) => Math.max(LEAST_WEIGHT, demand / largest));
  const demandRows = requests.map(({ demand }, request): Row => {
    const own = served[request];
    const coefficients = own.map(() => 1 / weights[request]);
    if (goal === 'max-min')
      return {
        variables: [...own, share],
        coefficients: [...coefficients, -1],
        lower: 0,
        upper: 0,
      };
    const upper = demand / weights[request];
    return {
      variables: own,
      coefficients,
      lower: Math.min(upper, (1 - slack) * goal.floor * largest),
      upper,
    };
  });
  const { values, duals, status } = solver.solve({
    sense: 'maximize',
    variables,
    rows: [...demandRows, ...rows],
  });
  // The floor comes from an earlier answer, which may have overfilled a row within the solver's tolerance.
  if (!values && goal !== 'max-min' && goal.floor > 0 && slack < 1) {
    const wider = Math.min(1, 100 * slack || 1e-6);
    return solveFlow(solver, network, paths, goal, { rows, extraCount, slack: wider });
  }
  if (!values || !duals) throw new Error(`the flow program is ${status}`);
  return {
    paths: paths.flatMap((path, at) =>
      values[at] > NEGLIGIBLE ? { ...path, flow: values[at] } : [],
    ),
    worths: requests.map((_, request) => cost - duals[request] / weights[request]),
    prices: duals.slice(requests.length).map((price) => Math.max(0, price)),
    extras: values.slice(paths.length, share),
  };
}

/** For each link in use, the paths over it. */
export function usersOf(paths: readonly Path[]): Map<number, number[]> {
  const users = new Map<number, number[]>();
  paths.forEach(({ links }, at) => {
    for (const link of links) if (!users.get(link)?.push(at)) users.set(link, [at]);
  });
  return users;
}

/** The goal of a second pass, which spends what the max-min flow leaves over. */
export function keeping(minRatio: number): Goal {
  return { floor: minRatio * (1 - 1e-7) };
}
