import { alignments, extents } from './align.js';
import { grow, type Scene } from './grow.js';
import { DB_PER_NEPER, lengthM, type Model } from './model.js';
import { quantile } from './quantile.js';
import { scaleLayout } from './scaling.js';
import { seedCore } from './seed-core.js';
import { along } from './spheres.js';
import {
  blankLayout,
  copyLayout,
  gap,
  nodesWhere,
  place,
  pointOf,
  type Layout,
  type Vector,
} from './survey.js';

/** A layout to refine, and about how far off it is. */
export interface Start {
  readonly layout: Layout;
  readonly model: Model;
  readonly offM: number;
}

/** Moves a layout in a frame of its own onto the nodes that `known` places. */
function onto({ survey, model }: Scene, own: Layout, known: Layout, stretches: boolean): Start {
  const fixed = nodesWhere(survey, (node) => known.placed[node]);
  if (fixed.length === 0) return { layout: own, model, offM: 0 };
  const goals = fixed.map((node) => pointOf(known, node));
  const size = (layout: Layout): number =>
    Math.hypot(
      ...extents(
        fixed.map((node) => pointOf(layout, node)),
        survey.dimensions,
      ),
    );
  const stretch = (stretches && size(known) / size(own)) || 1;
  const scaled = (node: number): Vector => {
    const point = along([0, 0, 0], pointOf(own, node), Number.isFinite(stretch) ? stretch : 1);
    if (survey.dimensions === 2) point[2] = pointOf(known, node)[2];
    return point;
  };
  const [{ move, errorsM }] = alignments(fixed.map(scaled), goals, survey.dimensions);
  const layout = copyLayout(known);
  for (const node of survey.ids.keys())
    if (!known.placed[node]) place(layout, node, move(scaled(node)));
  return { layout, model, offM: quantile(errorsM, 0.9) };
}

/** The reference RSSI at which the readings match the layout's size. */
function matchReference({ survey, model }: Scene, layout: Layout): Model {
  const ratios: number[] = [];
  for (const node of survey.ids.keys()) {
    for (let edge = survey.offsets[node]; edge < survey.offsets[node + 1]; edge++) {
      if (!survey.isRssi[edge]) continue;
      const drawnM = gap(pointOf(layout, node), pointOf(layout, survey.targets[edge]));
      ratios.push(drawnM / lengthM(model, 1, survey.values[edge]));
    }
  }
  const shiftDb = model.exponent * DB_PER_NEPER * Math.log(quantile(ratios, 0.5) || 1);
  return { ...model, referenceRssiDbm: model.referenceRssiDbm + shiftDb };
}

/** From path lengths. With `isBlind` the model is unknown, so the known nodes set the scale. */
export function scaledStart(scene: Scene, known: Layout, jitter: number, isBlind: boolean): Start {
  const start = onto(scene, scaleLayout(scene, known, jitter), known, isBlind);
  const model = isBlind ? matchReference(scene, start.layout) : scene.model;
  return { ...start, model, offM: Math.max(start.offM, model.noise[0].span / 4) };
}

/** By growth with guesses, from the known nodes or from a core anywhere. */
export function grownStart(scene: Scene, known: Layout, fromKnown: boolean): Start {
  const { survey, model, random } = scene;
  const layout = fromKnown ? copyLayout(known) : blankLayout(known);
  const movable = fromKnown ? [] : seedCore(scene, layout, random.int(survey.ids.length));
  grow(scene, layout, survey.ids.keys(), { guesses: true, movable });
  return fromKnown ? { layout, model, offM: 0 } : onto(scene, layout, known, false);
}
