import { connectedComponents, neighborsOf } from '@motewise/graph';
import { alignments } from './align.js';
import type { Scene } from './grow.js';
import type { LaidOut } from './laid-out.js';
import { Loss } from './loss.js';
import { quantile } from './quantile.js';
import { refine } from './refine.js';
import { addRival, keepBetter } from './rivals.js';
import { gap, place, pointOf, type Layout } from './survey.js';
import { collectTerms, totalCost } from './terms.js';

/** Two layouts disagree on a node that they put this many sigmas apart. */
const APART_SIGMAS = 4;

/** Moves `other` onto `layout`, going by the nodes on which they agree best. */
function overlay(
  layout: Layout,
  other: Layout,
  nodes: readonly number[],
  dimensions: number,
): void {
  let agreeing = nodes;
  for (let round = 0; round < 4 && agreeing.length > dimensions; round++) {
    const [from, to] = [other, layout].map((each) => agreeing.map((node) => pointOf(each, node)));
    const [{ move }] = alignments(from, to, dimensions);
    for (const node of nodes) place(other, node, move(pointOf(other, node)));
    const gaps = nodes.map((node) => gap(pointOf(other, node), pointOf(layout, node)));
    const usual = quantile(gaps, 0.5);
    agreeing = nodes.filter((_, at) => gaps[at] <= usual);
  }
}

/**
 * Improves `best` with a second layout: each connected region on which they disagree is taken from the
 * one that fits better, and a near tie leaves rivals. Returns the size of the largest such region.
 */
export function cross(
  { survey, model }: Scene,
  best: LaidOut,
  other: LaidOut,
  isAnchored: boolean,
): number {
  const { layout, rivals, free } = best;
  if (!isAnchored) overlay(layout, other.layout, free, survey.dimensions);
  const apartM = APART_SIGMAS * model.noise[0].sigma;
  const loss = new Loss(model);
  const isFree = new Set(free);
  const differs = (node: number): boolean =>
    isFree.has(node) && gap(pointOf(layout, node), pointOf(other.layout, node)) > apartM;
  let largest = 0;
  for (const { nodes: region } of connectedComponents(survey, differs)) {
    const rim = [...region].flatMap((node) => [...neighborsOf(survey, node)]);
    const nodes = [...new Set([...region, ...rim])].filter((node) => isFree.has(node));
    if (!isAnchored && nodes.length === free.length) continue;
    const terms = collectTerms(survey, layout, nodes);
    const former = nodes.map((node) => pointOf(layout, node));
    const before = totalCost(terms, layout, model, loss);
    for (const node of nodes) place(layout, node, pointOf(other.layout, node));
    refine(terms, layout, model, {});
    keepBetter(
      layout,
      nodes,
      former,
      before - totalCost(terms, layout, model, loss),
      rivals,
      apartM,
    );
    largest = Math.max(largest, region.length);
  }
  for (const node of free) {
    if (!isAnchored || differs(node)) continue;
    for (const point of other.rivals.get(node) ?? []) addRival(rivals, node, point, apartM);
  }
  return largest;
}
