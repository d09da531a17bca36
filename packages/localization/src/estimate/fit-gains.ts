import { Loss } from './loss.js';
import type { Model } from './model.js';
import type { Layout } from './survey.js';
import { residualOf, type Terms } from './terms.js';

/** Damped, as the two ends of a link would otherwise both take up its residual. */
const STEP = 0.7;

/**
 * One step toward each node's own gain: what its radio, antenna and surroundings add to all of its
 * RSSIs. Gains are shrunk toward 0 by their fitted spread, so where radios are alike they vanish.
 */
export function fitGains(terms: Terms, layout: Layout, model: Model): Model {
  const { survey, free, edges, near } = terms;
  const { gainsDb } = layout;
  const loss = new Loss(model, 3);
  const [weights, excess] = [0, 1].map(() => new Float64Array(gainsDb.length));
  edges.forEach((edge, term) => {
    if (!survey.isRssi[edge]) return;
    const error = residualOf(terms, term, layout, model);
    const weight = loss.weight(1, error);
    for (const node of [free[near[term]], survey.targets[edge]]) {
      weights[node] += weight;
      excess[node] += weight * (gainsDb[node] - error);
    }
  });
  // The spread beyond what noise explains, by DerSimonian and Laird's moment estimate.
  let [surplus, total] = [0, 0];
  weights.forEach((weight, node) => {
    if (weight > 0) surplus += excess[node] ** 2 / weight - 1;
    total += weight;
  });
  if (total === 0) return model;
  const variance = Math.max(0, surplus / total);
  weights.forEach((weight, node) => {
    if (weight > 0)
      gainsDb[node] += STEP * ((variance * excess[node]) / (1 + variance * weight) - gainsDb[node]);
  });
  return { ...model, gainSpreadDb: Math.sqrt(variance) };
}
