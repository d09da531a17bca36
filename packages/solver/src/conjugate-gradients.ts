import type { PackedProgram } from './semidefinite-program.js';

const MAX_STEPS = 50;
/** The warm start is close already, so each call need only shrink its squared error this much. */
const REDUCTION = 1e-3;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** Returns a function that moves `point` toward the solution of `(I + AᵀA) · point = target`. */
export function createNormalSolver(
  program: PackedProgram,
): (target: Float64Array, point: Float64Array) => void {
  const { length } = program.costs;
  const [residual, direction, product] = [0, 1, 2].map(() => new Float64Array(length));
  const image = new Float64Array(program.lowers.length);

  function applyTo(vector: Float64Array): void {
    program.multiply(vector, image);
    product.set(vector);
    program.addTransposed(image, product);
  }

  return (target, point) => {
    applyTo(point);
    for (let at = 0; at < length; at++) direction[at] = residual[at] = target[at] - product[at];
    let error = dot(residual, residual);
    const goal = Math.max(error * REDUCTION, 1e-28);
    for (let step = 0; step < MAX_STEPS && error > goal; step++) {
      applyTo(direction);
      const stride = error / dot(direction, product);
      for (let at = 0; at < length; at++) {
        point[at] += stride * direction[at];
        residual[at] -= stride * product[at];
      }
      const kept = dot(residual, residual) / error;
      error *= kept;
      for (let at = 0; at < length; at++) direction[at] = residual[at] + kept * direction[at];
    }
  };
}
