import { InputError, requireNumber } from '@motewise/core';
import { MAX_PROGRAM_SIZE } from './pack.js';
import { packedIndex } from './semidefinite-cone.js';

/** `coefficient · X[row][column]`. The entry across the diagonal is the same unknown. */
export type MatrixTerm = readonly [row: number, column: number, coefficient: number];

export interface MatrixRow {
  readonly terms: readonly MatrixTerm[];
  readonly lower?: number;
  readonly upper?: number;
}

/** Maximize `objective` over the positive semidefinite matrices X that satisfy the rows. */
export interface SemidefiniteProgram {
  /** X has this many rows and columns, at most 500. */
  readonly size: number;
  readonly objective: readonly MatrixTerm[];
  readonly rows: readonly MatrixRow[];
  /** No solution has a larger trace. The bound rests on this. */
  readonly maxTrace: number;
}

/** The program over packed matrices, with every row of length 1. */
export interface PackedProgram {
  readonly costs: Float64Array;
  readonly lowers: Float64Array;
  readonly uppers: Float64Array;
  /** `image = A · point` */
  multiply(point: Float64Array, image: Float64Array): void;
  /** `sum += Aᵀ · weights` */
  addTransposed(weights: Float64Array, sum: Float64Array): void;
}

const MAX_SIZE = 500;

function packTerms(terms: readonly MatrixTerm[], size: number, item: string): Map<number, number> {
  const packed = new Map<number, number>();
  const index = { integer: true, min: 0, max: size - 1 };
  for (const [row, column, coefficient] of terms) {
    const at = packedIndex(requireNumber(row, item, index), requireNumber(column, item, index));
    const value = requireNumber(coefficient, item, { min: -1e15, max: 1e15 });
    packed.set(at, (packed.get(at) ?? 0) + value * (row === column ? 1 : Math.SQRT1_2));
  }
  return packed;
}

export function packSemidefinite({ size, objective, rows }: SemidefiniteProgram): PackedProgram {
  requireNumber(size, 'size', { integer: true, min: 1, max: MAX_SIZE });
  const count = rows.reduce((sum, { terms }) => sum + terms.length, 0);
  if (count + rows.length > MAX_PROGRAM_SIZE) {
    throw new InputError(`the program has more than ${MAX_PROGRAM_SIZE} rows and terms`);
  }
  const costs = new Float64Array((size * (size + 1)) / 2);
  for (const [at, cost] of packTerms(objective, size, 'objective')) costs[at] = cost;
  const [lowers, uppers] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  const starts = new Int32Array(rows.length + 1);
  const [indices, values] = [new Int32Array(count), new Float64Array(count)];
  let used = 0;
  rows.forEach(({ terms, lower = -Infinity, upper = Infinity }, row) => {
    const item = `row ${row}`;
    if (!(lower <= upper) || lower === Infinity || upper === -Infinity) {
      throw new InputError(`no number lies between ${lower} and ${upper}`, { item });
    }
    const packed = packTerms(terms, size, item);
    const norm = Math.sqrt([...packed.values()].reduce((sum, value) => sum + value ** 2, 0)) || 1;
    for (const [at, value] of packed) [indices[used], values[used++]] = [at, value / norm];
    [lowers[row], uppers[row], starts[row + 1]] = [lower / norm, upper / norm, used];
  });
  return {
    costs,
    lowers,
    uppers,
    multiply(point, image) {
      for (let row = 0; row < image.length; row++) {
        let sum = 0;
        for (let at = starts[row]; at < starts[row + 1]; at++)
          sum += values[at] * point[indices[at]];
        image[row] = sum;
      }
    },
    addTransposed(weights, sum) {
      for (let row = 0; row < weights.length; row++) {
        for (let at = starts[row]; at < starts[row + 1]; at++)
          sum[indices[at]] += values[at] * weights[row];
      }
    },
  };
}
