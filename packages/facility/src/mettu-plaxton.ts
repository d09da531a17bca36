import { InputError } from '@motewise/core';
import { readProblem } from './input.js';
import { createModel, type Model } from './model/model.js';
import { serveEveryone } from './model/instance.js';
import { validateProblem } from './model/validate.js';
import { toPlacement } from './placement.js';
import type { FacilityProblem, Placement } from './problem.js';
import { quickBound } from './search/quick-bound.js';

/** The paper's algorithms let the costs decide how many open. */
export function refuseCount(problem: FacilityProblem): void {
  if (problem.count === undefined) return;
  throw new InputError('only the default and the exact search can open a given number');
}

export function openByRadius(model: Model): Uint8Array {
  const open = new Uint8Array(model.openingCosts.length);
  const ranked = model.candidates
    .map((facility) => ({ facility, radius: model.radiusOf(facility) }))
    .filter(({ radius }) => radius < Infinity)
    .sort((a, b) => a.radius - b.radius);
  for (const { facility, radius } of ranked) {
    if (!model.isShadowed(facility, radius, open)) open[facility] = 1;
  }
  return open;
}

/**
 * Opens facilities in order of radius, skipping each that has an open one within twice its radius
 * (Mettu and Plaxton, 2000). On a site it costs at most 3^exponent times the optimum.
 */
export function mettuPlaxton(problem: FacilityProblem): Placement {
  problem = readProblem(problem);
  validateProblem(problem);
  refuseCount(problem);
  const model = createModel(problem);
  const open = openByRadius(model);
  // A table with gaps is no metric, and may leave a client out.
  const hasGaps =
    !('nodes' in problem) && model.clientIds.some((_, at) => model.serve(at, open)[0] < 0);
  if (hasGaps) serveEveryone(model, open);
  return toPlacement(model, open, quickBound(model, open));
}
