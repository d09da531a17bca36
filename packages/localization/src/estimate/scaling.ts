import { Dijkstra } from '@motewise/graph';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Scene } from './grow.js';
import { lengthM } from './model.js';
import { quantile } from './quantile.js';
import { blankLayout, type Layout, type Survey } from './survey.js';

const PIVOTS = 24;

function pathLengths(
  { offsets, targets }: Survey,
  lengths: Float64Array,
  source: number,
): Float64Array {
  const search = new Dijkstra(offsets.length - 1);
  search.reach(source, 0);
  for (let node = search.next(); node >= 0; node = search.next()) {
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++)
      search.reach(targets[edge], search.distances[node] + lengths[edge]);
  }
  return search.distances;
}

/** Classical scaling of a connected survey's path lengths from a few pivots (Brandes and Pich, 2006). By axis, then node. */
export function scalePaths(
  survey: Survey,
  lengths: Float64Array,
  axes: number,
  firstPivot: number,
): number[][] {
  const count = survey.ids.length;
  const typical = quantile(lengths, 0.5);
  const nearest = new Float64Array(count).fill(Infinity);
  const rows: Float64Array[] = [];
  for (let pivot = firstPivot; rows.length < Math.min(PIVOTS, count);) {
    const row = pathLengths(survey, lengths, pivot);
    rows.push(row.map((length) => length * length));
    row.forEach((length, node) => (nearest[node] = Math.min(nearest[node], length)));
    pivot = nearest.reduce((best, length, node) => (length > nearest[best] ? node : best), 0);
  }
  const centered = new Matrix(rows).center('row').center('column');
  const eigen = new EigenvalueDecomposition(centered.mmul(centered.transpose()), {
    assumeSymmetric: true,
  });
  return Array.from({ length: axes }, (_, axis) => {
    const rank = Math.max(0, rows.length - 1 - axis);
    const values = Matrix.rowVector(eigen.eigenvectorMatrix.getColumn(rank))
      .mmul(centered)
      .getRow(0);
    // Each axis comes out in proportion to its variance, where its deviation is wanted.
    const singular = Math.sqrt(Math.max(eigen.realEigenvalues[rank], 1e-12 * typical ** 4, 1e-300));
    const scale = Math.sqrt((0.5 * Math.sqrt(count / rows.length)) / singular);
    return values.map((value) => scale * value);
  });
}

/** A rough layout of a connected survey, in a frame of its own. `jitter` varies the lengths, for a different start. */
export function scaleLayout(
  { survey, model, random }: Scene,
  heights: Layout,
  jitter: number,
): Layout {
  const raw = survey.values.map((value, edge) => lengthM(model, survey.isRssi[edge], value));
  const typical = quantile(raw, 0.5);
  const lengths = raw.map(
    (length) => Math.min(length, 20 * typical) * Math.exp(jitter * random.normal()),
  );
  const layout = blankLayout(heights);
  layout.placed.fill(1);
  scalePaths(survey, lengths, survey.dimensions, random.int(survey.ids.length)).forEach(
    (values, axis) => {
      values.forEach(
        (value, node) => (layout.xyz[3 * node + axis] = value + 0.01 * typical * random.normal()),
      );
    },
  );
  return layout;
}
