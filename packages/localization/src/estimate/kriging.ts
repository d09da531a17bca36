import { CholeskyDecomposition, Matrix } from 'ml-matrix';

/** The outputs for an input, and the variance of each. */
export type Regression = (input: readonly number[]) => {
  readonly output: number[];
  readonly variance: number;
};

/** The kernels tried: how far a bend reaches, in radii of the known inputs, and each input's own share of variance. */
const REACHES = [0.125, 0.25, 0.5, 1, 2, 4];
const NUGGETS = [1e-4, 1e-3, 1e-2, 0.1, 1];

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, at) => sum + value * b[at], 0);
const less = (a: readonly number[], b: readonly number[]): number[] =>
  a.map((value, at) => value - b[at]);

/** A smooth bend (Matérn 3/2), a shift, and a linear map. */
function covariance(a: readonly number[], b: readonly number[], reach: number): number {
  const apart = Math.hypot(...less(a, b)) / reach;
  return (1 + apart) * Math.exp(-apart) + 1 + dot(a, b) / (2 * reach) ** 2;
}

/**
 * Gaussian process regression. The kernel is the one under which the outputs are likeliest, so the
 * variance comes from them alone. O(inputs³).
 */
export function fitRegression(inputs: number[][], outputs: number[][]): Regression {
  const [center, mean] = [inputs, outputs].map((rows) => new Matrix(rows).mean('column'));
  const known = inputs.map((input) => less(input, center));
  const values = new Matrix(outputs.map((output) => less(output, mean)));
  const radius =
    Math.sqrt(known.reduce((sum, input) => sum + dot(input, input), 0) / known.length) || 1;
  const fits = REACHES.flatMap((share) =>
    NUGGETS.map((nugget) => {
      const reach = share * radius;
      const factors = new CholeskyDecomposition(
        known.map((a, row) =>
          known.map((b, column) => covariance(a, b, reach) + (row === column ? nugget : 0)),
        ),
      );
      const weights = factors.solve(values);
      const scale = Matrix.mul(weights, values).mean();
      const width = factors.lowerTriangularMatrix
        .diag()
        .reduce((sum, value) => sum + Math.log(value), 0);
      return {
        reach,
        nugget,
        factors,
        weights,
        scale,
        cost: (known.length / 2) * Math.log(scale) + width,
      };
    }),
  );
  const { reach, nugget, factors, weights, scale } = fits.reduce((best, next) =>
    next.cost < best.cost ? next : best,
  );
  const axes = weights.transpose().to2DArray();
  const inverse = factors.solve(Matrix.eye(known.length)).to2DArray();
  return (input) => {
    const own = less(input, center);
    const shared = known.map((other) => covariance(own, other, reach));
    const explained = dot(
      inverse.map((row) => dot(row, shared)),
      shared,
    );
    return {
      output: axes.map((axis, at) => mean[at] + dot(axis, shared)),
      variance: scale * Math.max(0, covariance(own, own, reach) + nugget - explained),
    };
  };
}
