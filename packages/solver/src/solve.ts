import { InputError, requireNumber } from '@motewise/core';
import type { Highs, HighsCallbackMap, InterruptCallbackEvent, Model } from 'highs';
import { pack } from './pack.js';
import type { LinearProgram, Solution, SolveOptions, Solved } from './program.js';
import { toSettings } from './settings.js';

/** HiGHS's `kSolutionStatusFeasible`. */
const FEASIBLE = 2;

/** The objective than which nothing is better. */
function ideal({ sense }: LinearProgram): number {
  return sense === 'minimize' ? -Infinity : Infinity;
}

function checkedStart(start: ArrayLike<number>, count: number): Float64Array {
  if (start.length !== count) {
    throw new InputError(`has ${start.length} values for ${count} variables`, { item: 'start' });
  }
  return Float64Array.from(start, (value) => requireNumber(value, 'start'));
}

/** HiGHS does not look at the rows of a program without variables. */
function solveEmpty(program: LinearProgram): Solution {
  if (program.rows.some(({ lower = 0, upper = 0 }) => lower > 0 || upper < 0)) {
    return { status: 'infeasible', bound: -ideal(program) };
  }
  const duals = new Float64Array(program.rows.length);
  return { status: 'optimal', values: new Float64Array(), objective: 0, bound: 0, duals };
}

/** Tells an unbounded program from an infeasible one, by looking for any solution at all. */
function diagnose(highs: Highs, program: LinearProgram, options: SolveOptions): Solution {
  const variables = program.variables.map((variable) => ({ ...variable, cost: 0 }));
  const found = solve(highs, { ...program, variables }, options);
  if (found.status === 'infeasible') return found;
  return { status: found.values ? 'unbounded' : 'unknown', bound: ideal(program) };
}

function readValues(
  model: Model,
  { variables }: LinearProgram,
): Pick<Solved, 'values' | 'objective'> {
  const values = model.getSolution().colValue;
  let objective = 0;
  variables.forEach(({ cost = 0, integer }, index) => {
    // Adding 0 turns -0 into 0.
    values[index] = (integer ? Math.round(values[index]) : values[index]) + 0;
    objective += cost * values[index];
  });
  return { values, objective };
}

function readSolution(
  model: Model,
  program: LinearProgram,
  mixed: boolean,
  optimal: boolean,
): Solution {
  const bound = mixed ? Number(model.info.get('mip_dual_bound')) : ideal(program);
  if (!optimal && model.info.get('primal_solution_status') !== FEASIBLE) {
    return { status: 'unknown', bound };
  }
  const found = readValues(model, program);
  if (optimal && !mixed) {
    const duals = model.getSolution().rowDual.map((dual) => dual + 0);
    return { status: 'optimal', ...found, bound: found.objective, duals };
  }
  // Rounding can carry the objective a hair past the bound.
  const better = program.sense === 'minimize' ? Math.min : Math.max;
  return {
    status: optimal ? 'optimal' : 'feasible',
    ...found,
    bound: better(bound, found.objective),
  };
}

/** Watches the signal, and the iterations within branch and cut, where HiGHS's own limit does not apply. */
function guards(
  { constants }: Highs,
  { iterationLimit, signal }: SolveOptions,
  mixed: boolean,
): HighsCallbackMap {
  const { mipInterrupt, simplexInterrupt, ipmInterrupt } = constants.callbackType;
  const limit = (mixed ? iterationLimit : undefined) ?? Infinity;
  if (limit === Infinity && !signal) return {};
  const guard = (event: InterruptCallbackEvent): undefined => {
    if (signal?.aborted || Number(event.data.mip_total_lp_iterations ?? 0) > limit)
      event.interrupt();
  };
  return mixed ? { [mipInterrupt]: guard } : { [simplexInterrupt]: guard, [ipmInterrupt]: guard };
}

export function solve(highs: Highs, program: LinearProgram, options: SolveOptions): Solution {
  const data = pack(program);
  const mixed = data.integrality !== undefined;
  const settings = toSettings(options, mixed);
  const start = options.start && checkedStart(options.start, data.numCols);
  if (data.numCols === 0) return solveEmpty(program);

  const { modelStatus: codes, objectiveSense } = highs.constants;
  return highs.withModel({ ...data, sense: objectiveSense[program.sense] }, (model): Solution => {
    model.options.set(settings);
    if (start && mixed) model.setSolution({ colValue: start });
    const { modelStatus } = model.run(guards(highs, options, mixed));
    if (modelStatus === codes.infeasible) return { status: 'infeasible', bound: -ideal(program) };
    if (modelStatus === codes.unbounded) return { status: 'unbounded', bound: ideal(program) };
    if (modelStatus === codes.unboundedOrInfeasible) {
      const costless = program.variables.every(({ cost }) => !cost);
      if (costless) return { status: 'infeasible', bound: -ideal(program) };
      return diagnose(highs, program, options);
    }
    return readSolution(model, program, mixed, modelStatus === codes.optimal);
  });
}
