import { addOuter, invert, multiplyBlocks, trace } from './block.js';
import { CoarseSolver } from './coarse-solver.js';
import type { Linearized } from './linearize.js';

/** Fewer nodes are solved sooner without the coarse level. */
const MIN_COARSE_NODES = 500;

/** Solves a linearized problem by conjugate gradients, in O(readings) a step and no more memory. */
export class NormalEquations {
  /** The inverse of each diagonal block. */
  private readonly inverses: Float64Array;
  private readonly ridge: Float64Array;
  private readonly coarse?: CoarseSolver;

  /** `damping` is Marquardt's: a share of each node's own stiffness that holds it in place. */
  constructor(
    private readonly system: Linearized,
    damping: number,
  ) {
    const { terms, size, directions, modelSlopes, prior } = system;
    const blocks = (this.inverses = new Float64Array(2 * size));
    const last = 2 * size - 6;
    for (let term = 0, at = 0; term < terms.edges.length; term++, at += 3) {
      const x = directions[at];
      const y = directions[at + 1];
      const z = directions[at + 2];
      addOuter(blocks, 6 * terms.near[term], x, y, z);
      addOuter(blocks, 6 * terms.far[term], x, y, z);
      if (modelSlopes.length === 0) continue;
      addOuter(blocks, last, modelSlopes[at], modelSlopes[at + 1], modelSlopes[at + 2]);
    }
    this.ridge = new Float64Array(size);
    for (let slot = 0; slot < terms.free.length; slot++) {
      const ridge = damping * trace(blocks, 6 * slot) + 1e-12;
      this.ridge.fill(ridge, 3 * slot, 3 * slot + 3);
      invert(blocks, 6 * slot, ridge);
    }
    blocks.fill(0, last - 6, last);
    [0, 3, 5].forEach((diagonal, axis) => {
      this.ridge[size - 3 + axis] = prior.stiffness[axis];
      blocks[last + diagonal] += prior.stiffness[axis];
    });
    invert(blocks, last, 0);
    if (terms.free.length >= MIN_COARSE_NODES) this.coarse = new CoarseSolver(system, this.ridge);
  }

  private precondition(forces: Float64Array, moves: Float64Array): void {
    multiplyBlocks(this.inverses, forces, moves);
    this.coarse?.addResponse(forces, moves);
  }

  private multiply(vector: Float64Array, out: Float64Array): void {
    const { terms, size, directions, modelSlopes } = this.system;
    const { near, far } = terms;
    const fitsModel = modelSlopes.length > 0;
    for (let at = 0; at < size; at++) out[at] = this.ridge[at] * vector[at];
    const offset = vector[size - 3];
    const reference = vector[size - 2];
    const exponent = vector[size - 1];
    let onOffset = 0;
    let onReference = 0;
    let onExponent = 0;
    for (let term = 0, at = 0; at < directions.length; term++, at += 3) {
      const from = 3 * near[term];
      const to = 3 * far[term];
      const x = directions[at];
      const y = directions[at + 1];
      const z = directions[at + 2];
      let stretch =
        x * (vector[from] - vector[to]) +
        y * (vector[from + 1] - vector[to + 1]) +
        z * (vector[from + 2] - vector[to + 2]);
      if (fitsModel) {
        stretch +=
          modelSlopes[at] * offset +
          modelSlopes[at + 1] * reference +
          modelSlopes[at + 2] * exponent;
        onOffset += stretch * modelSlopes[at];
        onReference += stretch * modelSlopes[at + 1];
        onExponent += stretch * modelSlopes[at + 2];
      }
      out[from] += stretch * x;
      out[from + 1] += stretch * y;
      out[from + 2] += stretch * z;
      out[to] -= stretch * x;
      out[to + 1] -= stretch * y;
      out[to + 2] -= stretch * z;
    }
    out[size - 3] += onOffset;
    out[size - 2] += onReference;
    out[size - 1] += onExponent;
  }

  /** Stops once the residual has shrunk by `tolerance`. */
  solve(rightSide: Float64Array, tolerance: number, maxSteps: number): Float64Array {
    const { size } = this.system;
    const [solution, heading, image, guess] = [0, 1, 2, 3].map(() => new Float64Array(size));
    const rest = rightSide.slice();
    this.precondition(rest, heading);
    let energy = dot(rest, heading);
    const goal = energy * tolerance ** 2;
    for (let step = 0; step < maxSteps && energy > goal; step++) {
      this.multiply(heading, image);
      const length = energy / dot(heading, image);
      if (!(length > 0 && length < Infinity)) break;
      for (let at = 0; at < size; at++) {
        solution[at] += length * heading[at];
        rest[at] -= length * image[at];
      }
      this.precondition(rest, guess);
      const next = dot(rest, guess);
      const memory = next / energy;
      for (let at = 0; at < size; at++) heading[at] = guess[at] + memory * heading[at];
      energy = next;
    }
    return solution;
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}
