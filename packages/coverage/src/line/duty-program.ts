import type { SolveOptions, Solver, Variable } from '@motewise/solver';
import { radiusFor, type Charged, type Duty } from './line.js';
import { spansOf, type Span } from './seams.js';

/** Sensors that the program treats as one, at the mean of their places weighted by charge. */
export type Group = readonly Charged[];

export interface DutyPlan {
  readonly duties: Duty[];
  /** The program's optimum, as a lifetime. */
  readonly value: number;
  /** By seam: what covering the line up to there is worth, from the duals. It does not fall. */
  readonly worth: number[];
}

const chargeOf = (group: Group): number => group.reduce((sum, { battery }) => sum + battery, 0);

/**
 * Time flows from the line's start to its end, through the sensors' spans and back for free, and each span
 * drains its group. Any such flow can be scheduled. Lengths and charges are scaled to about 1.
 */
export function planDuties(
  solver: Solver,
  groups: readonly Group[],
  seams: readonly number[],
  limits: SolveOptions,
): DutyPlan | undefined {
  const length = seams[seams.length - 1];
  const meanCharge = chargeOf(groups.flat()) / groups.length;
  const balances = seams.map(() => ({
    variables: [] as number[],
    coefficients: [] as number[],
    lower: 0,
    upper: 0,
  }));
  const variables: Variable[] = [];
  function addArc(from: number, to: number, cost = 0): number {
    for (const [seam, sign] of [
      [from, 1],
      [to, -1],
    ]) {
      balances[seam].variables.push(variables.length);
      balances[seam].coefficients.push(sign);
    }
    return variables.push({ cost }) - 1;
  }
  addArc(seams.length - 1, 0, 1);
  for (let seam = 1; seam < seams.length; seam++) addArc(seam, seam - 1);
  const budgets = groups.map((group) => {
    const x =
      group.reduce((sum, sensor) => sum + (sensor.x - group[0].x) * sensor.battery, 0) /
        chargeOf(group) +
      group[0].x;
    const spans = spansOf(x, seams);
    return {
      spans,
      variables: spans.map(({ first, last }) => addArc(first, last)),
      coefficients: spans.map(({ first, last }) =>
        Math.max(1e-8, radiusFor(x, seams[first], seams[last]) / length),
      ),
      upper: chargeOf(group) / meanCharge,
    };
  });
  const rows = [...balances.slice(1), ...budgets];
  const { status, values, duals, objective } = solver.solve(
    { sense: 'maximize', variables, rows },
    limits,
  );
  if (status !== 'optimal' || !duals) return undefined;

  const duties = budgets.flatMap(({ spans, variables: arcs, coefficients }, at) => {
    const drains = spans
      .map((span, place): [Span, number] => [span, values[arcs[place]] * coefficients[place]])
      .filter(([, drain]) => drain > 1e-12);
    const total = drains.reduce((sum, [, drain]) => sum + drain, 0);
    // Each sensor shares out its whole charge as its group does.
    return groups[at].flatMap((sensor) =>
      drains.map(([{ first, last }, drain]) => {
        const [from, to] = [seams[first], seams[last]];
        return {
          sensor,
          from,
          to,
          duration: (sensor.battery * drain) / total / radiusFor(sensor.x, from, to),
        };
      }),
    );
  });
  let highest = 0;
  return {
    duties,
    value: (objective * meanCharge) / length,
    worth: seams.map((_, seam) => (highest = Math.max(highest, Math.abs(duals[seam - 1] ?? 0)))),
  };
}
