import { solve } from 'ml-matrix';
import { dot } from './conjugate-gradients.js';

/** The steps remembered. After that many, it starts afresh. */
const MEMORY = 10;
const RIDGE = 1e-8;

/**
 * Anderson's acceleration of an iteration that seeks a fixed point (Walker and Ni, 2011): the next input
 * is the mix of the last few outputs whose residuals most nearly cancel.
 */
export class Anderson {
  private input?: Float64Array;
  private last?: { output: Float64Array; residual: Float64Array; error: number };
  private changes: { output: Float64Array; residual: Float64Array }[] = [];
  /** The inner products of the changes in the residual. */
  private products: number[][] = [];

  /** Call this when the iteration itself changes. */
  forget(): void {
    this.input = this.last = undefined;
    [this.changes, this.products] = [[], []];
  }

  /** Takes the output for the last input, and overwrites it with the next input. */
  improve(point: Float64Array): void {
    const { input, last } = this;
    if (input) {
      const residual = addScaled(point.slice(), input, -1);
      const error = dot(residual, residual);
      if (last && this.changes.length > 0 && !(error <= last.error)) {
        // The mix did harm, so go on from the plain output before it.
        point.set(last.output);
        this.forget();
      } else {
        this.last = { output: point.slice(), residual, error };
        if (last)
          this.remember(addScaled(last.output, point, -1), addScaled(last.residual, residual, -1));
        this.mix(point, residual);
      }
    }
    this.input = point.slice();
  }

  private remember(output: Float64Array, residual: Float64Array): void {
    if (this.changes.length === MEMORY) [this.changes, this.products] = [[], []];
    const row = this.changes.map((change) => dot(change.residual, residual));
    this.products.forEach((earlier, at) => earlier.push(row[at]));
    this.products.push([...row, dot(residual, residual) * (1 + RIDGE) + 1e-300]);
    this.changes.push({ output, residual });
  }

  private mix(point: Float64Array, residual: Float64Array): void {
    if (this.changes.length === 0) return;
    const overlaps = this.changes.map((change) => [dot(change.residual, residual)]);
    const weights = solve(this.products, overlaps).getColumn(0);
    this.changes.forEach(({ output }, at) => addScaled(point, output, -weights[at]));
  }
}

function addScaled(sum: Float64Array, term: Float64Array, factor: number): Float64Array {
  for (let at = 0; at < sum.length; at++) sum[at] += factor * term[at];
  return sum;
}
