/** A symmetric matrix as Σ values[k] · vectorₖ · vectorₖᵀ. Row k of `vectors` is vectorₖ. */
export interface Spectrum {
  readonly values: Float64Array;
  readonly vectors: Float64Array;
}

/** Turns row `step`, past the diagonal, into a unit reflector; returns what the row reduces to. */
function reflectRow(matrix: Float64Array, size: number, step: number): number {
  const row = matrix.subarray(step * size + step + 1, (step + 1) * size);
  const norm = Math.sqrt(row.reduce((sum, entry) => sum + entry * entry, 0));
  if (norm < 1e-150) {
    row.fill(0);
    return 0;
  }
  const reduced = row[0] > 0 ? -norm : norm;
  const length = Math.sqrt(2 * norm * (norm + Math.abs(row[0])));
  row[0] -= reduced;
  for (let at = 0; at < row.length; at++) row[at] /= length;
  return reduced;
}

/** Householder's reduction. Leaves the reflectors in `matrix`, and returns the off-diagonal. */
function tridiagonalize(matrix: Float64Array, size: number): Float64Array {
  const beside = new Float64Array(size);
  const image = new Float64Array(size);
  for (let step = 0; step + 1 < size; step++) {
    beside[step] = reflectRow(matrix, size, step);
    const reflector = step * size;
    let along = 0;
    for (let i = step + 1; i < size; i++) {
      let sum = 0;
      for (let j = step + 1; j < size; j++) sum += matrix[i * size + j] * matrix[reflector + j];
      image[i] = 2 * sum;
      along += image[i] * matrix[reflector + i];
    }
    for (let i = step + 1; i < size; i++) image[i] -= along * matrix[reflector + i];
    for (let i = step + 1; i < size; i++) {
      const entry = matrix[reflector + i];
      const imageEntry = image[i];
      for (let j = step + 1; j < size; j++) {
        matrix[i * size + j] -= entry * image[j] + imageEntry * matrix[reflector + j];
      }
    }
  }
  return beside;
}

function multiplyReflectors(reflectors: Float64Array, size: number): Float64Array {
  const basis = new Float64Array(size * size);
  for (let i = 0; i < size; i++) basis[i * size + i] = 1;
  for (let step = size - 2; step >= 0; step--) {
    for (let i = step + 1; i < size; i++) {
      let sum = 0;
      for (let j = step + 1; j < size; j++)
        sum += basis[i * size + j] * reflectors[step * size + j];
      for (let j = step + 1; j < size; j++)
        basis[i * size + j] -= 2 * sum * reflectors[step * size + j];
    }
  }
  return basis;
}

/** One implicit QR step with Wilkinson's shift, on rows `first` to `last`. */
function chaseBulge(
  { values, vectors }: Spectrum,
  beside: Float64Array,
  first: number,
  last: number,
): void {
  const size = values.length;
  const half = (values[last - 1] - values[last]) / 2;
  const corner = beside[last - 1];
  const shift =
    values[last] - corner ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, corner));
  let lead = values[first] - shift;
  let bulge = beside[first];
  for (let k = first; k < last; k++) {
    const radius = Math.sqrt(lead * lead + bulge * bulge);
    const cos = radius === 0 ? 1 : lead / radius;
    const sin = radius === 0 ? 0 : bulge / radius;
    if (k > first) beside[k - 1] = radius;
    const gap = values[k + 1] - values[k];
    const moved = sin * (sin * gap + 2 * cos * beside[k]);
    values[k] += moved;
    values[k + 1] -= moved;
    lead = beside[k] = cos * sin * gap + (cos * cos - sin * sin) * beside[k];
    if (k + 1 < last) {
      bulge = sin * beside[k + 1];
      beside[k + 1] *= cos;
    }
    for (let at = k * size; at < (k + 1) * size; at++) {
      const upper = vectors[at];
      const lower = vectors[at + size];
      vectors[at] = cos * upper + sin * lower;
      vectors[at + size] = cos * lower - sin * upper;
    }
  }
}

/** The eigenvalues and eigenvectors of a symmetric matrix, which it overwrites. O(size³). */
export function decompose(matrix: Float64Array, size: number): Spectrum {
  const negligible =
    Number.EPSILON * Math.sqrt(matrix.reduce((sum, entry) => sum + entry * entry, 0));
  const beside = tridiagonalize(matrix, size);
  const values = Float64Array.from({ length: size }, (_, at) => matrix[at * size + at]);
  const spectrum = { values, vectors: multiplyReflectors(matrix, size) };
  for (let last = size - 1; last > 0;) {
    let first = last;
    while (first > 0 && Math.abs(beside[first - 1]) > negligible) first--;
    if (first === last) last--;
    else chaseBulge(spectrum, beside, first, last);
  }
  return spectrum;
}
