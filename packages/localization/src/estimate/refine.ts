import { gather, linearize } from './linearize.js';
import { Loss } from './loss.js';
import { priorCost, type Model } from './model.js';
import { NormalEquations } from './normal-equations.js';
import { pointOf, type Layout } from './survey.js';
import { totalCost, type Terms } from './terms.js';

export interface RefineOptions {
  /** See `Loss`. */
  readonly softness?: number;
  /** Also fit the ranging offset and the path loss. */
  readonly fitsModel?: boolean;
  readonly rounds?: number;
  /** The most conjugate-gradient steps in a round. */
  readonly steps?: number;
}

/** In nats: far less than the data can tell apart. */
const SETTLED = 0.01;
const MIN_EXPONENT = 1;

function moved(model: Model, [offsetM, referenceDb, exponent]: Float64Array): Model {
  return {
    ...model,
    offsetM: model.offsetM + offsetM,
    referenceRssiDbm: model.referenceRssiDbm + referenceDb,
    exponent: Math.max(MIN_EXPONENT, model.exponent + exponent),
  };
}

/** Moves the free nodes downhill by reweighted Levenberg-Marquardt, and returns the model. */
export function refine(terms: Terms, layout: Layout, start: Model, options: RefineOptions): Model {
  const { softness, fitsModel = false, rounds = 10, steps = 100 } = options;
  const loss = new Loss(start, softness);
  let model = start;
  let cost = totalCost(terms, layout, model, loss) + priorCost(model);
  let damping = 1e-5;
  for (let round = 0; round < rounds; round++) {
    const system = linearize(terms, layout, model, loss, fitsModel);
    const force = gather(system, system.residuals);
    if (fitsModel)
      system.prior.pull.forEach((pull, axis) => (force[system.size - 3 + axis] += pull));
    const before = terms.free.map((node) => pointOf(layout, node));
    let gain = -1;
    while (!(gain >= 0) && damping < 100) {
      const step = new NormalEquations(system, damping).solve(force, 0.02, steps);
      terms.free.forEach((node, slot) => {
        for (let axis = 0; axis < 3; axis++) {
          layout.xyz[3 * node + axis] = before[slot][axis] + step[3 * slot + axis];
        }
      });
      const next = moved(model, step.subarray(-3));
      gain = cost - totalCost(terms, layout, next, loss) - priorCost(next);
      if (gain >= 0) [model, cost, damping] = [next, cost - gain, Math.max(damping / 10, 1e-8)];
      else damping = Math.max(damping * 10, 1e-3);
    }
    if (!(gain >= 0)) terms.free.forEach((node, slot) => layout.xyz.set(before[slot], 3 * node));
    if (!(gain > SETTLED * (1 + terms.free.length / 20))) break;
  }
  return model;
}
