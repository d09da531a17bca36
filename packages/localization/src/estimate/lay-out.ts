import type { Random } from '@motewise/core';
import { connectedComponents, neighborsOf } from '@motewise/graph';
import { calibrate, plausibleOffsets } from './calibrate.js';
import { cross } from './cross.js';
import type { Scene } from './grow.js';
import type { LaidOut } from './laid-out.js';
import { initialModel, type Model } from './model.js';
import { placeCertain } from './patches.js';
import type { Rivals } from './rivals.js';
import { search } from './search.js';
import { polish, reseat } from './settle.js';
import {
  copyLayout,
  nodesWhere,
  place,
  pointOf,
  subLayout,
  subSurvey,
  type Layout,
  type Survey,
} from './survey.js';

/** Whether a part of `size` nodes gets another start, after `made` of them. */
export type WantsStart = (made: number, size: number) => boolean;

/** Ranges noisier than this share of their length are too vague to grow from. */
const MAX_GROWTH_NOISE = 0.08;
/** Layouts that disagree on no more nodes in one place than this count as agreeing. */
const MAX_SLIP = 4;
/** Up to this many nodes, starts are cheap. */
export const SMALL_PART = 100;

/** Searches each connected part of the unplaced nodes on its own, the largest first. */
function placeRest(
  scene: Scene,
  layout: Layout,
  startModels: readonly Model[],
  wantsStart: WantsStart,
): { model: Model; rivals: Rivals } {
  const { survey } = scene;
  let { model } = scene;
  const rivals: Rivals = new Map();
  const hasFrame = layout.placed.includes(1);
  const parts = connectedComponents(survey, (node) => !layout.placed[node])
    .map(({ nodes }) => [...nodes])
    .sort((a, b) => b.length - a.length);
  let blindModels = startModels;
  for (const part of hasFrame ? parts : parts.slice(0, 1)) {
    const around = part.flatMap((node) => [...neighborsOf(survey, node)]);
    const nodes = [...new Set([...part, ...around])];
    if (nodes.length === (hasFrame ? part.length : 1)) continue;
    const local = { ...scene, model, survey: subSurvey(survey, nodes) };
    // RSSI leaves many shallow minima, so a small survey gets twice the starts.
    const price =
      blindModels.length > 0 && local.survey.isRssi.includes(1) && part.length <= SMALL_PART
        ? 0.5
        : 1;
    const plan = {
      blindModels,
      wantsStart: (made: number) => wantsStart(price * made, part.length),
    };
    const found = search(local, subLayout(layout, nodes), plan);
    part.forEach((node, at) => place(layout, node, pointOf(found.layout, at)));
    nodes.forEach((node, at) => (layout.gainsDb[node] = found.layout.gainsDb[at]));
    found.rivals.forEach((points, at) => rivals.set(nodes[at], points));
    if (blindModels.length === 0 || blindModels !== startModels) continue;
    model = found.model;
    blindModels = [model];
  }
  return { model, rivals };
}

function layOutWith(
  scene: Scene,
  anchors: Layout,
  blindModels: Model[],
  wantsStart: WantsStart,
): LaidOut {
  const { survey } = scene;
  const layout = copyLayout(anchors);
  const movable = (): number[] =>
    nodesWhere(survey, (node) => layout.placed[node] && !anchors.placed[node]);
  let { model } = scene;
  if (blindModels.length === 0) {
    placeCertain(scene, layout);
    if (movable().length > survey.ids.length / 2) model = polish(scene, layout, movable());
  }
  const certain = layout.placed.slice();
  const rest = placeRest({ ...scene, model }, layout, blindModels, wantsStart);
  const free = movable();
  reseat({ ...scene, model: rest.model }, layout, free);
  model = polish({ ...scene, model: rest.model }, layout, free);
  return { layout, model, rivals: rest.rivals, certain, free, attempts: [] };
}

/** One wrong turn can fold a whole wing, so growth is repeated from other cores until layouts agree. */
function confirm(scene: Scene, anchors: Layout, best: LaidOut, wantsStart: WantsStart): LaidOut {
  const { free, layout } = best;
  const attempts = [copyLayout(layout)];
  for (let made = 1, doubts = 1; doubts > 0 && wantsStart(made / 2, free.length); made++) {
    const other = layOutWith(scene, anchors, [], (starts) => starts < 2);
    const disputed = cross(scene, best, other, anchors.placed.includes(1));
    attempts.push(other.layout);
    doubts = disputed > MAX_SLIP ? 2 : doubts - 1;
  }
  return { ...best, attempts, model: polish({ ...scene, model: best.model }, layout, free) };
}

/** Places every node that a chain of readings joins to the anchors, or to the main part if none. */
export function layOut(
  survey: Survey,
  anchors: Layout,
  random: Random,
  wantsStart: WantsStart,
): LaidOut {
  const model = calibrate(survey, anchors, random);
  const isSharp = ({ noise: [{ sigma, span }] }: Model): boolean => sigma < MAX_GROWTH_NOISE * span;
  const blindModels =
    model && isSharp(model)
      ? []
      : plausibleOffsets(survey).map((offsetM) => initialModel(survey, offsetM));
  const first = layOutWith(
    { survey, model: model ?? blindModels[0], random },
    anchors,
    blindModels,
    wantsStart,
  );
  const { sigma, redundancy } = first.model.noise[0];
  const change = sigma / (model?.noise[0].sigma ?? Infinity);
  const wasMisjudged = blindModels.length > 0 || change < 0.5 || change > 2;
  if (!isSharp(first.model) || (redundancy === 0 && survey.isRssi.includes(1))) return first;
  const scene = { survey, model: first.model, random };
  return confirm(
    scene,
    anchors,
    wasMisjudged ? layOutWith(scene, anchors, [], wantsStart) : first,
    wantsStart,
  );
}
