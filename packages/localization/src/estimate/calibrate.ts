import type { Random } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { misfit } from './fit-noise.js';
import { initialModel, rangesOf, withNoise, type Model } from './model.js';
import { quantile } from './quantile.js';
import { scaleLayout } from './scaling.js';
import { settleBlind } from './settle.js';
import {
  ball,
  degree,
  nodesWhere,
  subLayout,
  subSurvey,
  type Layout,
  type Survey,
} from './survey.js';
import { collectTerms } from './terms.js';

const SAMPLES = 5;
const SAMPLE_NODES = 24;

/** No offset; and, where even the shortest ranges are long or negative, one that explains that. */
export function plausibleOffsets(survey: Survey): number[] {
  const ranges = rangesOf(survey);
  const [low, high] = [quantile(ranges, 0.05), quantile(ranges, 0.8)];
  return low > 0.6 * (high - low) || low < 0 ? [0, low - 0.3 * (high - low)] : [0];
}

function fitSample(
  survey: Survey,
  heights: Layout,
  starts: readonly Model[],
  random: Random,
): Model {
  const free = [...survey.ids.keys()];
  const fits = starts.flatMap((start) =>
    [0, 0.2].map((jitter) => {
      const scene = { survey, model: start, random };
      const layout = scaleLayout(scene, heights, jitter);
      const model = settleBlind(scene, layout, free);
      return { model, cost: misfit(collectTerms(survey, layout, free), layout, model) };
    }),
  );
  return fits.reduce((best, fit) => (fit.cost < best.cost ? fit : best)).model;
}

/** The ranges' noise and offset, from a few dense neighborhoods that are solved on their own. */
export function calibrate(survey: Survey, heights: Layout, random: Random): Model | undefined {
  const ranged = nodesWhere(survey, (node) =>
    neighborsOf(survey, node).some((_, at) => !survey.isRssi[survey.offsets[node] + at]),
  );
  const dense = ranged.sort((a, b) => degree(survey, b) - degree(survey, a));
  const centers = random.shuffle(dense.slice(0, Math.ceil(dense.length / 4))).slice(0, SAMPLES);
  const starts = plausibleOffsets(survey).map((offsetM) => initialModel(survey, offsetM));
  const fits = centers
    .map((center) => ball(survey, center, (SAMPLE_NODES * survey.dimensions) / 2))
    .map((nodes) => fitSample(subSurvey(survey, nodes), subLayout(heights, nodes), starts, random))
    .filter(({ noise }) => noise[0].redundancy >= 3);
  if (fits.length === 0) return undefined;
  const middle = (pick: (model: Model) => number): number => quantile(fits.map(pick), 0.45);
  const model = initialModel(
    survey,
    middle(({ offsetM }) => offsetM),
  );
  const sigma = middle(({ noise }) => noise[0].sigma);
  const longShare = Math.max(
    0.02,
    middle(({ noise }) => noise[0].longShare),
  );
  return withNoise(model, (noise, kind) =>
    kind ? noise : { sigma, longShare, shortShare: 0.003 },
  );
}
