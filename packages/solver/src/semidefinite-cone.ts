import { EigenvalueDecomposition, WrapperMatrix1D } from 'ml-matrix';

// A symmetric matrix is packed as its lower triangle, with the entries off the diagonal times √2,
// so that packed vectors have the matrices' inner product.

export function packedIndex(row: number, column: number): number {
  const [low, high] = row < column ? [row, column] : [column, row];
  return (high * (high + 1)) / 2 + low;
}

export function unpack(packed: Float64Array, size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j <= i; j++, at++) {
      matrix[i * size + j] = matrix[j * size + i] = packed[at] * (i === j ? 1 : Math.SQRT1_2);
    }
  }
  return matrix;
}

function decompose(packed: Float64Array, size: number): EigenvalueDecomposition {
  const matrix = new WrapperMatrix1D(unpack(packed, size), { rows: size });
  return new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
}

/** Writes the positive semidefinite matrix nearest to `packed` into `nearest`. */
export function projectOnCone(packed: Float64Array, size: number, nearest: Float64Array): void {
  const { realEigenvalues: values, eigenvectorMatrix } = decompose(packed, size);
  // Either add up the positive part or take away the negative one, whichever has the lower rank.
  const sign = values.filter((value) => value > 0).length * 2 <= size ? 1 : -1;
  if (sign > 0) nearest.fill(0);
  else nearest.set(packed);
  for (let k = 0; k < size; k++) {
    const weight = sign * values[k];
    if (weight <= 0) continue;
    const vector = eigenvectorMatrix.getColumn(k);
    for (let i = 0, at = 0; i < size; i++) {
      const scaled = weight * vector[i];
      for (let j = 0; j < i; j++) nearest[at++] += Math.SQRT2 * scaled * vector[j];
      nearest[at++] += scaled * vector[i];
    }
  }
}

export function largestEigenvalue(packed: Float64Array, size: number): number {
  return Math.max(...decompose(packed, size).realEigenvalues);
}
