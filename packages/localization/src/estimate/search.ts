import { alignments, mirrorThrough } from './align.js';
import { misfit } from './fit-noise.js';
import { grow, type Scene } from './grow.js';
import { Loss } from './loss.js';
import type { Model } from './model.js';
import { keepBetter, type Rivals } from './rivals.js';
import { settle, settleBlind } from './settle.js';
import { grownStart, scaledStart, type Start } from './starts.js';
import {
  ball,
  copyLayout,
  nodesWhere,
  place,
  pointOf,
  type Layout,
  type Vector,
} from './survey.js';
import { collectTerms, totalCost } from './terms.js';

export interface Found {
  readonly layout: Layout;
  readonly model: Model;
  readonly rivals: Rivals;
}

export interface SearchPlan {
  /** The models to start from where the model is unknown; none where it is known. */
  readonly blindModels: readonly Model[];
  /** Asked before each start but the first: whether to go on. */
  readonly wantsStart: (made: number) => boolean;
}

/** The first starts keep to the measured lengths; each later one distorts them by this share more. */
const JITTER_STEP = 0.01;

/** Takes out a few nodes around each free one and grows them back, which undoes and reveals folds. */
function regrow(scene: Scene, { layout, rivals }: Found, known: Layout, free: number[]): void {
  const { survey, model, random } = scene;
  const loss = new Loss(model);
  const { sigma } = model.noise[0];
  // The first rounds seek the truth; the last, heedless of missing links, seek rivals.
  for (const [round, size] of [24, 12, 5, 8, 2, 4].entries()) {
    const visits = new Uint8Array(survey.ids.length);
    for (const center of random.shuffle([...free])) {
      if (visits[center] > 1) continue;
      const nodes = ball(survey, center, size, (node) => !known.placed[node]);
      // Without a frame, what stays must be enough to hold one.
      const staying = survey.ids.length - nodes.length;
      if (free.length === survey.ids.length && staying <= survey.dimensions) continue;
      const terms = collectTerms(survey, layout, nodes);
      const former = nodes.map((node) => pointOf(layout, node));
      const before = totalCost(terms, layout, model, loss);
      for (const node of nodes) {
        layout.placed[node] = 0;
        visits[node]++;
      }
      grow(scene, layout, nodes, { guesses: true, trustsGaps: round < 3 });
      settle(scene, layout, nodes);
      keepBetter(
        layout,
        nodes,
        former,
        before - totalCost(terms, layout, model, loss),
        rivals,
        3 * sigma,
      );
    }
  }
}

/** Lays out a connected survey around its `known` nodes from several starts, and keeps the best. */
export function search(
  scene: Scene,
  known: Layout,
  { blindModels, wantsStart }: SearchPlan,
): Found {
  const { survey } = scene;
  const isBlind = blindModels.length > 0;
  const free = nodesWhere(survey, (node) => !known.placed[node]);
  const fixed = nodesWhere(survey, (node) => known.placed[node]).map((node) =>
    pointOf(known, node),
  );
  const rivals: Rivals = new Map();
  const pointsOf = (layout: Layout): Vector[] => free.map((node) => pointOf(layout, node));

  function finish({ layout, model: start, offM }: Start): Found & { cost: number } {
    const model = isBlind ? settleBlind({ ...scene, model: start }, layout, free) : start;
    if (!isBlind) settle(scene, layout, free, offM);
    return {
      layout,
      model,
      rivals,
      cost: misfit(collectTerms(survey, layout, free), layout, model),
    };
  }

  function startNumber(made: number): Start {
    if (!isBlind && made % 3 !== 1)
      return grownStart(scene, known, made % 3 === 2 && fixed.length > 0);
    const model = isBlind ? blindModels[made % blindModels.length] : scene.model;
    return scaledStart({ ...scene, model }, known, JITTER_STEP * Math.min(made, 30), isBlind);
  }

  let best = finish(startNumber(0));
  function challenge(start: Start): void {
    const other = finish(start);
    const former = pointsOf(best.layout);
    if (fixed.length === 0) {
      const [{ move }] = alignments(pointsOf(other.layout), former, survey.dimensions);
      for (const node of free) place(other.layout, node, move(pointOf(other.layout, node)));
    }
    keepBetter(
      other.layout,
      free,
      former,
      best.cost - other.cost,
      rivals,
      3 * best.model.noise[0].sigma,
    );
    if (other.cost < best.cost) best = other;
  }

  for (let made = 1; wantsStart(made); made++) challenge(startNumber(made));
  if (!isBlind) {
    regrow(scene, best, known, free);
    best = finish({ ...best, offM: 0 });
  }
  if (fixed.length > 0) {
    const mirror = mirrorThrough(fixed, survey.dimensions);
    const layout = copyLayout(best.layout);
    for (const node of free) place(layout, node, mirror(pointOf(layout, node)));
    challenge({ layout, model: best.model, offM: 0 });
  }
  return best;
}
