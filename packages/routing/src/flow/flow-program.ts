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

const NEGLIGIBLE = 1e-10;

/** Solves for the flow on each path. In `rows`, the paths come first and then `extraCount` variables. */
export function solveFlow(
  solver: Solver,
  { requests }: FlowNetwork,
  paths: readonly Path[],
  goal: Goal,
  { rows, extraCount = 0 }: { readonly rows: readonly Row[]; readonly extraCount?: number },
): SolvedFlow {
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
  const demandRows = requests.map(({ demand }, request): Row => {
    const own = served[request];
    if (goal !== 'max-min') return { variables: own, lower: goal.floor * demand, upper: demand };
    return {
      variables: [...own, share],
      coefficients: [...own.map(() => 1), -demand / largest],
      lower: 0,
      upper: 0,
    };
  });
  const { values, duals, status } = solver.solve({
    sense: 'maximize',
    variables,
    rows: [...demandRows, ...rows],
  });
  if (!values || !duals) throw new Error(`the flow program is ${status}`);
  return {
    paths: paths.flatMap((path, at) =>
      values[at] > NEGLIGIBLE ? { ...path, flow: values[at] } : [],
    ),
    worths: requests.map((_, request) => cost - duals[request]),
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
