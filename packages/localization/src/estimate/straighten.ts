// Corridors guide a signal, and a survey lacks the links too weak to hear. Thousands of RSSIs then agree on a map
// that is right nearby, but bent and stretched as a whole, and they outvote the few readings of the anchors.
import { connectedComponents, neighborsOf } from '@motewise/graph';
import { misfit } from './fit-noise.js';
import type { Scene } from './grow.js';
import type { Judgment } from './judge.js';
import { fitRegression } from './kriging.js';
import type { LaidOut } from './laid-out.js';
import { DECISIVE, type Model } from './model.js';
import { quantile } from './quantile.js';
import { scalePaths } from './scaling.js';
import { polish, reseat } from './settle.js';
import {
  copyLayout,
  degree,
  gap,
  place,
  pointOf,
  subSurvey,
  type Layout,
  type Survey,
  type Vector,
} from './survey.js';
import { collectTerms } from './terms.js';

export interface Straightened {
  /** The best fit of the readings with the anchors held, from the straightened map. */
  readonly laidOut: LaidOut;
  /** For each free node: its place on the straightened map, and the 95% radius that the bending adds. */
  readonly places: Map<number, { readonly point: Vector; readonly radiusM: number }>;
}

/** Fewer anchors say too little of a bend, and more are not worth their cubic cost. */
const ANCHORS = { least: 6, most: 200 };
/** One anchor in 20 strays from a sound map by chance, and one or two may be misplaced. */
const STRAYS = { least: 3, share: 0.05 };
/** Enough axes for the wings of a building to point in directions of their own. */
const UNFOLDED_AXES = 6;
/** Paths take the weaker half of a node's links only at this many times their length. */
const WEAK_DETOUR = 3;
/** Chi-squared's 95th percentile, by dimensions. */
const CHI_SQUARED_95 = [0, 3.84, 5.99, 7.81];

/** The map that the readings alone make of a layout, once the anchors may move too. */
function release(
  scene: Scene,
  { layout, free, model }: LaidOut,
  anchors: readonly number[],
): { released: Layout; releasedModel: Model } {
  const released = copyLayout(layout);
  const all = [...free, ...anchors];
  // An anchor that the map has left behind has a gain that only explains the distance away.
  for (const node of anchors) released.gainsDb[node] = 0;
  reseat({ ...scene, model }, released, anchors);
  const rough = polish({ ...scene, model }, released, all);
  return { released, releasedModel: polish({ ...scene, model: rough }, released, all) };
}

/** Coordinates in which nodes are as far apart as the paths between them are long. No bend or fold changes those. */
function unfold(survey: Survey, layout: Layout, part: readonly number[]): Map<number, number[]> {
  const own = subSurvey(survey, part);
  const { offsets, targets, values } = own;
  const medians = part.map((_, node) =>
    quantile(values.slice(offsets[node], offsets[node + 1]), 0.5),
  );
  const lengths = new Float64Array(values.length);
  for (const node of part.keys()) {
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      const isStrong = values[edge] >= Math.min(medians[node], medians[targets[edge]]);
      const lengthM = gap(pointOf(layout, part[node]), pointOf(layout, part[targets[edge]]));
      lengths[edge] = lengthM * (isStrong ? 1 : WEAK_DETOUR);
    }
  }
  const axes = scalePaths(own, lengths, UNFOLDED_AXES, 0);
  return new Map(part.map((node, at) => [node, axes.map((axis) => axis[at])]));
}

/**
 * Tests the main part of a map from RSSIs by locating the anchors on it as if they were unknown. It bends the map to take them
 * back, if they or the bend then contradict the stated radii. Undefined if the map passes, or cannot be tested.
 */
export function straighten(
  scene: Scene,
  first: LaidOut,
  anchorNodes: readonly number[],
  { errorsM }: Judgment,
): Straightened | undefined {
  const { survey } = scene;
  if (survey.isRssi.includes(0)) return undefined;
  const part = connectedComponents(survey)
    .map(({ nodes }) => [...nodes])
    .reduce((largest, next) => (next.length > largest.length ? next : largest));
  const members = new Set(part);
  const anchors = anchorNodes.filter(
    (node) => members.has(node) && degree(survey, node) > 2 * survey.dimensions,
  );
  if (anchors.length < ANCHORS.least) return undefined;
  const { released, releasedModel } = release(scene, first, anchors);
  // RSSIs fix no scale, so a released map also drifts, at no gain in fit.
  const terms = collectTerms(survey, released, [...first.free, ...anchors]);
  const gain = misfit(terms, first.layout, first.model) - misfit(terms, released, releasedModel);
  if (gain < DECISIVE * anchors.length) return undefined;

  const used = anchors.filter((_, at) => at % Math.ceil(anchors.length / ANCHORS.most) === 0);
  const { dimensions } = survey;
  const unfolded = unfold(survey, released, part);
  const regression = fitRegression(
    used.map((node) => unfolded.get(node) ?? []),
    used.map((node) => pointOf(first.layout, node).slice(0, dimensions)),
  );
  const { free, model } = first;
  const layout = { ...copyLayout(first.layout), gainsDb: released.gainsDb };
  const places: Straightened['places'] = new Map();
  for (const node of free.filter((each) => unfolded.has(each))) {
    const { output, variance } = regression(unfolded.get(node) ?? []);
    const point: Vector = [output[0], output[1], output.at(2) ?? pointOf(layout, node)[2]];
    places.set(node, { point, radiusM: Math.sqrt(CHI_SQUARED_95[dimensions] * variance) });
    place(layout, node, point);
  }
  const strays = anchors.filter((node) => {
    const radiiM = Float64Array.from(
      [...neighborsOf(survey, node)].flatMap((other) => errorsM.get(other) ?? []),
    );
    return gap(pointOf(released, node), pointOf(first.layout, node)) > quantile(radiiM, 0.5);
  });
  // Anchors that hold their own surroundings in place can pass, while the map bulges between them.
  const contradicted = [...places].filter(
    ([node, { point, radiusM }]) =>
      gap(point, pointOf(first.layout, node)) > Math.hypot(errorsM.get(node) ?? Infinity, radiusM),
  );
  const isSound =
    strays.length < Math.max(STRAYS.least, STRAYS.share * anchors.length) &&
    contradicted.length < STRAYS.share * places.size;
  if (isSound) return undefined;
  const refitted = polish({ ...scene, model }, layout, free);
  return {
    laidOut: { ...first, layout, model: refitted, rivals: new Map(), attempts: [] },
    places,
  };
}
