import { neighborsOf } from '@motewise/graph';
import { alignments } from './align.js';
import type { Scene } from './grow.js';
import { gather, linearize } from './linearize.js';
import { Loss } from './loss.js';
import { NormalEquations } from './normal-equations.js';
import { along, minus } from './spheres.js';
import { addOuter, trace } from './block.js';
import { DB_PER_NEPER } from './model.js';
import { quantile } from './quantile.js';
import { gap, pointOf, type Layout, type Vector } from './survey.js';
import { collectTerms } from './terms.js';

/** The normal distribution's 95th percentile. */
const Z_95 = 1.645;
/** Tight, as the sway of a long wing hardly shows in the residual but makes up most of its error. */
const TOLERANCE = 2e-4;
const MAX_STEPS = 2000;

/** The radius that holds 95% of a normal error: chi-squared by matched moments, Wilson and Hilferty. */
function radius95(blocks: Float64Array, at: number): number {
  const total = trace(blocks, at);
  const squares = [1, 2, 2, 1, 2, 1].reduce(
    (sum, times, cell) => sum + times * blocks[at + cell] ** 2,
    0,
  );
  const spread = (2 * squares) / (9 * total * total) || 0;
  return Math.sqrt(total * (1 - spread + Z_95 * Math.sqrt(spread)) ** 3);
}

/** Student's widening for a variance that rests on few degrees of freedom. */
function widening(freedom: number): number {
  return Math.sqrt((freedom * (20 ** (2 / freedom) - 1)) / (2 * Math.log(20)));
}

/**
 * Walls and antennas also favor directions. That looks just like a shift and leaves no residual, so it
 * is taken to be as strong as the gains, which favor all directions alike and can be measured.
 */
function hiddenRadius({ survey, model }: Scene, layout: Layout, node: number): number {
  const others = neighborsOf(survey, node);
  if (
    model.gainSpreadDb === 0 ||
    survey.isRssi.subarray(survey.offsets[node], survey.offsets[node + 1]).includes(0)
  )
    return 0;
  const lengthsM = Float64Array.from(others, (other) =>
    gap(pointOf(layout, node), pointOf(layout, other)),
  );
  const share = (Math.SQRT2 * model.gainSpreadDb) / (model.exponent * DB_PER_NEPER);
  return Math.sqrt(survey.dimensions * Math.log(20)) * share * quantile(lengthsM, 0.5);
}

/**
 * Each free node's 95% error radius. Fresh noise is drawn for every reading and the linearized problem
 * solved again, which takes in the errors of neighbors and of the model without inverting a matrix.
 */
export function errorRadii(scene: Scene, layout: Layout, free: readonly number[]): number[] {
  const { survey, model, random } = scene;
  const terms = collectTerms(survey, layout, free);
  const system = linearize(terms, layout, model, new Loss(model), true);
  const equations = new NormalEquations(system, 1e-9);
  const samples = free.length > 200 ? 24 : 100;
  const points = free.map((node) => pointOf(layout, node));
  const isAnchored = terms.far.includes(free.length);
  const moments = new Float64Array(6 * free.length);
  for (let sample = 0; sample < samples && free.length > 0; sample++) {
    const force = gather(
      system,
      system.residuals.map(() => (random.float() < 0.5 ? -1 : 1)),
    );
    system.prior.stiffness.forEach((stiffness, axis) => {
      force[system.size - 3 + axis] += Math.sqrt(stiffness) * random.normal();
    });
    const step = equations.solve(force, TOLERANCE, MAX_STEPS);
    let moves = free.map((_, slot): Vector => [
      step[3 * slot],
      step[3 * slot + 1],
      step[3 * slot + 2],
    ]);
    if (!isAnchored) {
      const shaken = points.map((point, slot) => along(point, moves[slot], 1));
      const [{ move }] = alignments(shaken, points, survey.dimensions);
      moves = shaken.map((point, slot) => minus(move(point), points[slot]));
    }
    moves.forEach(([x, y, z], slot) => addOuter(moments, 6 * slot, x, y, z));
  }
  const redundancy = Math.max(3, model.noise[0].redundancy + model.noise[1].redundancy);
  const scale = (widening(redundancy) * widening(2 * samples)) / Math.sqrt(samples);
  return free.map((node, slot) =>
    Math.hypot(scale * radius95(moments, 6 * slot), hiddenRadius(scene, layout, node)),
  );
}
