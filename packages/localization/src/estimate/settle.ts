import { fitGains } from './fit-gains.js';
import { fitNoise, misfit, roughNoise } from './fit-noise.js';
import type { Scene } from './grow.js';
import { Locator } from './locator.js';
import type { Model } from './model.js';
import { refine } from './refine.js';
import { place, type Layout } from './survey.js';
import { collectTerms } from './terms.js';

/** Moves each node to its best spot, which undoes the flip of a single node. */
export function reseat(
  { survey, model, random }: Scene,
  layout: Layout,
  free: readonly number[],
): void {
  const locator = new Locator(survey, layout, model, random);
  for (const node of free) {
    const [best] = locator.locate(node);
    if (best) place(layout, node, best.point);
  }
}

/** Settles a layout that is up to `offM` from right, under a known model, tightening the loss by steps. */
export function settle(scene: Scene, layout: Layout, free: readonly number[], offM = 0): void {
  const { survey, model } = scene;
  const terms = collectTerms(survey, layout, free);
  for (let softness = Math.max(3, offM / model.noise[0].sigma); softness >= 2; softness /= 3) {
    refine(terms, layout, model, { softness, rounds: 5 });
  }
  reseat(scene, layout, free);
  refine(terms, layout, model, { rounds: 5 });
}

/** Fits the model along with a layout that is nearly right. */
export function polish(scene: Scene, layout: Layout, free: readonly number[]): Model {
  const terms = collectTerms(scene.survey, layout, free);
  let { model } = scene;
  // Gains and positions are fitted by turns, which takes more rounds.
  const hasGains = scene.survey.isRssi.includes(1);
  for (let round = 0; round < (hasGains ? 8 : 4); round++) {
    if (hasGains) model = fitGains(terms, layout, model);
    model = refine(terms, layout, model, { fitsModel: true, rounds: hasGains ? 2 : 10 });
    model = fitNoise(terms, layout, model);
  }
  return model;
}

/** Fits the model along with a rough layout. The loss tightens as the residuals shrink. */
export function settleBlind(scene: Scene, layout: Layout, free: readonly number[]): Model {
  const terms = collectTerms(scene.survey, layout, free);
  let { model } = scene;
  for (let round = 0; round < 8; round++) {
    const before = model.noise;
    model = roughNoise(terms, layout, model);
    if (round > 3 && model.noise.every(({ sigma }, kind) => sigma > 0.9 * before[kind].sigma))
      break;
    model = fitGains(terms, layout, model);
    if (round > 1) reseat({ ...scene, model }, layout, free);
    model = refine(terms, layout, model, { softness: round === 0 ? 4 : 2, fitsModel: round > 0 });
  }
  model = polish({ ...scene, model }, layout, free);
  // Fitted gains change which spots suit a node, and layouts compare fairly only once they have settled.
  for (let round = 0, gain = Infinity; round < 4 && gain > 1 + free.length / 20; round++) {
    const before = misfit(terms, layout, model);
    reseat({ ...scene, model }, layout, free);
    model = polish({ ...scene, model }, layout, free);
    gain = before - misfit(terms, layout, model);
  }
  return model;
}
