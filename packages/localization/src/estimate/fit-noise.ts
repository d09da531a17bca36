import { Loss } from './loss.js';
import { PRIOR, priorCost, withNoise, type Model } from './model.js';
import { quantile } from './quantile.js';
import type { Layout } from './survey.js';
import { residualOf, totalCost, type Terms } from './terms.js';

/** No radio does better: 0.1 mm for ranges, 0.1 dB for RSSIs. */
const MIN_SIGMA = [1e-4, 0.1];
/** A normal error's standard deviation over its median size. */
const SIGMA_PER_MEDIAN = 1.4826;

function residualsByKind(terms: Terms, layout: Layout, model: Model): number[][] {
  const found: number[][] = [[], []];
  for (let term = 0; term < terms.edges.length; term++) {
    found[terms.survey.isRssi[terms.edges[term]]].push(residualOf(terms, term, layout, model));
  }
  return found;
}

/** The share of the readings that goes to fixing the unknowns. */
function spentShare({ survey, free, edges, far }: Terms): number {
  const { dimensions } = survey;
  const freeMotions = far.includes(free.length) ? 0 : (dimensions * (dimensions + 1)) / 2;
  return (dimensions * free.length - freeMotions) / edges.length;
}

/** Sigma from the median residual, which holds while a layout is still far from right. */
export function roughNoise(terms: Terms, layout: Layout, model: Model): Model {
  const residuals = residualsByKind(terms, layout, model);
  const spare = Math.max(0.1, 1 - spentShare(terms));
  return withNoise(model, ({ sigma }, kind) => {
    if (residuals[kind].length === 0) return { sigma };
    const found = (SIGMA_PER_MEDIAN * quantile(residuals[kind].map(Math.abs), 0.5)) / spare;
    return { sigma: Math.max(found, MIN_SIGMA[kind]) };
  });
}

/** One step of expectation-maximization for sigma and the shares of outliers. */
export function fitNoise(terms: Terms, layout: Layout, model: Model): Model {
  const residuals = residualsByKind(terms, layout, model);
  const loss = new Loss(model);
  const spent = spentShare(terms);
  return withNoise(model, (noise, kind) => {
    const count = residuals[kind].length;
    if (count === 0) return noise;
    let [squares, long, short] = [0, 0, 0];
    for (const error of residuals[kind]) {
      const trust = loss.trust(kind, error);
      squares += trust * error * error;
      if (error > 0) long += 1 - trust;
      else short += 1 - trust;
    }
    const redundancy = Math.max(0, count * (1 - spent) - long - short);
    // With next to nothing to judge by, a perfect fit says little about the noise.
    const assumed = Math.max(0, 1 - redundancy / 3);
    const variance = (squares + assumed * PRIOR.sigma[kind] ** 2) / (redundancy + assumed);
    return {
      sigma: Math.max(Math.sqrt(variance), MIN_SIGMA[kind]),
      longShare: Math.min(0.4, Math.max(0.002, (long + 0.2) / (count + 20))),
      shortShare: Math.min(0.2, Math.max(0.001, (short + 0.05) / (count + 20))),
      redundancy,
    };
  });
}

/** In nats, and comparable between models: a wider sigma pays for its better fit. */
export function misfit(terms: Terms, layout: Layout, model: Model): number {
  const spare = Math.max(0, 1 - spentShare(terms));
  const widths = model.noise.map(
    ({ sigma, longShare, shortShare }) =>
      spare * Math.log(sigma) - Math.log(1 - longShare - shortShare),
  );
  const paid = terms.edges.reduce((sum, edge) => sum + widths[terms.survey.isRssi[edge]], 0);
  const gains =
    layout.gainsDb.reduce((sum, gain) => sum + (gain / model.gainSpreadDb) ** 2 / 2, 0) || 0;
  return (
    paid +
    (Number.isFinite(gains) ? gains : 0) +
    totalCost(terms, layout, model, new Loss(model)) +
    priorCost(model)
  );
}
