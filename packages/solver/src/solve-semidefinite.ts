import { requireNumber } from '@motewise/core';
import { Anderson } from './anderson.js';
import { createNormalSolver, dot } from './conjugate-gradients.js';
import { readOptions } from './input.js';
import { largestEigenvalue, projectOnCone, unpack } from './semidefinite-cone.js';
import {
  packSemidefinite,
  type PackedProgram,
  type SemidefiniteProgram,
} from './semidefinite-program.js';

export interface SemidefiniteOptions {
  /** The most that a row of length 1 may be violated, and the relative gap. Default 1e-4. */
  readonly tolerance?: number;
  /** Default 5,000. */
  readonly iterationLimit?: number;
  readonly timeLimitMs?: number;
  /** Once `aborted`, the solver stops as at a limit. */
  readonly signal?: { readonly aborted: boolean };
  /** Called now and then with the share of the iterations done. */
  readonly onProgress?: (fraction: number) => void;
}

export interface SemidefiniteSolution {
  /** False if a limit came first, as it does on an infeasible program. */
  readonly converged: boolean;
  /** Row by row. Positive semidefinite, but within the rows only up to the tolerance. */
  readonly matrix: Float64Array;
  readonly objective: number;
  /** No solution has a larger objective, converged or not. */
  readonly bound: number;
  readonly iterations: number;
}

const OVER_RELAXATION = 1.6;
const CHECK_EVERY = 25;

/** A copy of the unknowns that is kept inside one convex set, and its scaled multipliers. */
class Copy {
  readonly value: Float64Array;
  readonly multipliers: Float64Array;
  /** The squared distances from the unknowns, and from the last value. */
  misfit = 0;
  motion = 0;
  private readonly nearest: Float64Array;

  constructor(
    private readonly wanted: Float64Array,
    private readonly project: (wanted: Float64Array, nearest: Float64Array) => void,
  ) {
    [this.value, this.multipliers, this.nearest] = [0, 1, 2].map(
      () => new Float64Array(wanted.length),
    );
  }

  aimAt(unknowns: Float64Array): void {
    const { value, multipliers, wanted } = this;
    for (let at = 0; at < value.length; at++) {
      wanted[at] = value[at] + OVER_RELAXATION * (unknowns[at] - value[at]) + multipliers[at];
    }
  }

  follow(unknowns: Float64Array): void {
    const { value, multipliers, wanted, nearest } = this;
    this.project(wanted, nearest);
    this.misfit = this.motion = 0;
    for (let at = 0; at < value.length; at++) {
      multipliers[at] = wanted[at] - nearest[at];
      this.misfit += (unknowns[at] - nearest[at]) ** 2;
      this.motion += (value[at] - nearest[at]) ** 2;
    }
    value.set(nearest);
  }
}

/** Weak duality, with what the prices leave of the objective charged to the trace. */
function dualBound(
  { size, maxTrace }: SemidefiniteProgram,
  packed: PackedProgram,
  prices: Float64Array,
): number {
  const rest = packed.costs.slice();
  packed.addTransposed(
    prices.map((price) => -price),
    rest,
  );
  const charged = prices.reduce(
    (sum, price, row) =>
      price === 0 ? sum : sum + price * (price > 0 ? packed.uppers : packed.lowers)[row],
    0,
  );
  return charged + maxTrace * Math.max(0, largestEigenvalue(rest, size));
}

/** The alternating direction method of multipliers. An iteration costs O(size³ + terms). */
export function solveSemidefinite(
  program: SemidefiniteProgram,
  options: SemidefiniteOptions = {},
): SemidefiniteSolution {
  options = readOptions(options);
  const { tolerance = 1e-4, iterationLimit = 5000, timeLimitMs, onProgress } = options;
  requireNumber(tolerance, 'tolerance', { above: 0 });
  requireNumber(iterationLimit, 'iterationLimit', { integer: true, min: 0 });
  requireNumber(program.maxTrace, 'maxTrace', { min: 0 });
  const endMs =
    timeLimitMs === undefined
      ? Infinity
      : Date.now() + requireNumber(timeLimitMs, 'timeLimitMs', { min: 0 });
  const packed = packSemidefinite(program);
  const { costs, lowers, uppers } = packed;
  const solveNormal = createNormalSolver(packed);
  const aims = new Float64Array(costs.length + lowers.length);
  const acceleration = new Anderson();
  const cone = new Copy(aims.subarray(0, costs.length), (wanted, nearest) =>
    projectOnCone(wanted, program.size, nearest),
  );
  const box = new Copy(aims.subarray(costs.length), (wanted, nearest) => {
    for (let row = 0; row < wanted.length; row++)
      nearest[row] = Math.min(uppers[row], Math.max(lowers[row], wanted[row]));
  });
  const [point, target] = [new Float64Array(costs.length), new Float64Array(costs.length)];
  const image = new Float64Array(lowers.length);
  let penalty = Math.sqrt(dot(costs, costs)) / (program.maxTrace || 1) || 1;
  let [bound, converged, iterations] = [Infinity, false, 0];

  function check(): void {
    bound = Math.min(
      bound,
      dualBound(
        program,
        packed,
        box.multipliers.map((scaled) => scaled * penalty),
      ),
    );
    packed.multiply(cone.value, image);
    const objective = dot(costs, cone.value);
    converged =
      Math.abs(bound - objective) <= tolerance * (1 + Math.abs(objective)) &&
      image.every(
        (value, row) => value >= lowers[row] - tolerance && value <= uppers[row] + tolerance,
      );
  }

  /** Keeps the primal and dual errors, each relative to its own unknowns, about equal. */
  function rebalance(): void {
    const primal =
      (cone.misfit + box.misfit) / (dot(cone.value, cone.value) + dot(box.value, box.value));
    const dual =
      (cone.motion + box.motion) /
      (dot(cone.multipliers, cone.multipliers) + dot(box.multipliers, box.multipliers));
    const factor = Math.min(4, Math.max(1 / 4, (primal / dual) ** (1 / 4)));
    if (!(factor > 1.5 || factor < 1 / 1.5) || Math.abs(Math.log10(penalty * factor)) > 20) return;
    penalty *= factor;
    acceleration.forget();
    for (const { multipliers } of [cone, box])
      multipliers.set(multipliers.map((scaled) => scaled / factor));
  }

  while (
    !converged &&
    iterations < iterationLimit &&
    Date.now() < endMs &&
    !options.signal?.aborted
  ) {
    for (let at = 0; at < target.length; at++)
      target[at] = cone.value[at] - cone.multipliers[at] + costs[at] / penalty;
    for (let row = 0; row < image.length; row++) image[row] = box.value[row] - box.multipliers[row];
    packed.addTransposed(image, target);
    solveNormal(target, point);
    packed.multiply(point, image);
    box.aimAt(image);
    cone.aimAt(point);
    acceleration.improve(aims);
    box.follow(image);
    cone.follow(point);
    if (++iterations % CHECK_EVERY > 0) continue;
    check();
    if (iterations % (2 * CHECK_EVERY) === 0) rebalance();
    onProgress?.(iterations / iterationLimit);
  }
  check();
  return {
    converged,
    matrix: unpack(cone.value, program.size),
    objective: dot(costs, cone.value),
    bound,
    iterations,
  };
}
