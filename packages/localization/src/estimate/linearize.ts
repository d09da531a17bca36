import type { Loss } from './loss.js';
import { DB_PER_NEPER, NEAR_FIELD_M2, priorTerms, residual, slope, type Model } from './model.js';
import { valueOf, type Layout } from './survey.js';
import type { Terms } from './terms.js';

/**
 * A weighted least-squares problem with one row for each term. Its unknowns come in threes: each
 * free node's move, a dummy for all fixed nodes, and the change of offset, reference and exponent.
 */
export interface Linearized {
  readonly terms: Terms;
  readonly xyz: Float64Array;
  readonly size: number;
  /** Three numbers a row, for the near node. The far node has their negatives. */
  readonly directions: Float64Array;
  /** Three numbers a row, for the model; empty where the model is held. */
  readonly modelSlopes: Float64Array;
  readonly residuals: Float64Array;
  readonly prior: ReturnType<typeof priorTerms>;
}

export function linearize(
  terms: Terms,
  layout: Layout,
  model: Model,
  loss: Loss,
  fitsModel: boolean,
): Linearized {
  const { survey, free, edges, near } = terms;
  const { xyz } = layout;
  const directions = new Float64Array(3 * edges.length);
  const modelSlopes = new Float64Array(fitsModel ? 3 * edges.length : 0);
  const residuals = new Float64Array(edges.length);
  for (let term = 0; term < edges.length; term++) {
    const kind = survey.isRssi[edges[term]];
    const from = 3 * free[near[term]];
    const to = 3 * survey.targets[edges[term]];
    const x = xyz[from] - xyz[to];
    const y = xyz[from + 1] - xyz[to + 1];
    const z = xyz[from + 2] - xyz[to + 2];
    const square = x * x + y * y + z * z;
    const value = valueOf(survey, layout, free[near[term]], edges[term]);
    const error = residual(model, kind, value, square);
    const root = Math.sqrt(loss.weight(kind, error));
    const scale = root * slope(model, kind, square);
    residuals[term] = root * error;
    directions[3 * term] = scale * x;
    directions[3 * term + 1] = scale * y;
    if (survey.dimensions === 3) directions[3 * term + 2] = scale * z;
    if (!fitsModel) continue;
    modelSlopes[3 * term + kind] = kind ? -root : root;
    if (kind)
      modelSlopes[3 * term + 2] = 0.5 * root * DB_PER_NEPER * Math.log(square + NEAR_FIELD_M2);
  }
  const size = 3 * (free.length + 2);
  return { terms, xyz, size, directions, modelSlopes, residuals, prior: priorTerms(model) };
}

/** The transposed rows times `values`: the right-hand side of the normal equations. */
export function gather(system: Linearized, values: Float64Array): Float64Array {
  const { terms, size, directions, modelSlopes } = system;
  const out = new Float64Array(size);
  for (let term = 0; term < values.length; term++) {
    for (let axis = 0; axis < 3; axis++) {
      const force = values[term] * directions[3 * term + axis];
      out[3 * terms.near[term] + axis] += force;
      out[3 * terms.far[term] + axis] -= force;
      if (modelSlopes.length > 0)
        out[size - 3 + axis] += values[term] * modelSlopes[3 * term + axis];
    }
  }
  return out.fill(0, size - 6, size - 3);
}
