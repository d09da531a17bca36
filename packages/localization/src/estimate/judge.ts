import { graphFromPairs, neighborsOf, type Graph } from '@motewise/graph';
import { bracedNodes } from './braced.js';
import { errorRadii } from './error-radii.js';
import type { Scene } from './grow.js';
import type { LaidOut } from './laid-out.js';
import { Locator } from './locator.js';
import { Loss } from './loss.js';
import { DECISIVE } from './model.js';
import { addRival } from './rivals.js';
import { degree, findEdge, gap, pointOf, type Vector } from './survey.js';
import { collectTerms, residualOf } from './terms.js';

export interface Judgment {
  /** The 95% error radius of each node that has one position. */
  readonly errorsM: Map<number, number>;
  /** The other places that suit each ambiguous node. */
  readonly alternatives: Map<number, Vector[]>;
  /** How many of each node's readings were set aside as outliers. */
  readonly rejected: Int32Array;
  readonly outliers: [number, number][];
}

/** A rival this many error radii away is another answer; a nearer one widens the radius. */
const DISTINCT_RADII = 3;

function findOutliers({ survey, model }: Scene, { layout, free }: LaidOut): [number, number][] {
  const terms = collectTerms(survey, layout, free);
  const loss = new Loss(model);
  const outliers: [number, number][] = [];
  terms.edges.forEach((edge, term) => {
    if (loss.trust(survey.isRssi[edge], residualOf(terms, term, layout, model)) > 0.5) return;
    outliers.push([free[terms.near[term]], survey.targets[edge]]);
  });
  return outliers;
}

function without(graph: Graph, outliers: readonly [number, number][]): Graph {
  const isDropped = new Uint8Array(graph.targets.length);
  for (const [a, b] of outliers) isDropped[findEdge(graph, Math.min(a, b), Math.max(a, b))] = 1;
  const pairs: number[] = [];
  for (const node of graph.ids.keys()) {
    for (let edge = graph.offsets[node]; edge < graph.offsets[node + 1]; edge++) {
      if (node < graph.targets[edge] && !isDropped[edge]) pairs.push(node, graph.targets[edge]);
    }
  }
  return graphFromPairs(graph.ids, pairs);
}

/** What holds the frame: the anchors, or else the certain nodes. With neither, a clique at the best-linked node sets the frame. */
function sureNodes({ survey }: Scene, { certain, free }: LaidOut): Uint8Array {
  const anchors = certain.slice();
  for (const node of free) anchors[node] = 0;
  if (anchors.includes(1)) return anchors;
  if (certain.includes(1) || free.length === 0) return certain;
  const hub = free.reduce((best, node) =>
    degree(survey, node) > degree(survey, best) ? node : best,
  );
  const others = [...neighborsOf(survey, hub)].sort(
    (a, b) => degree(survey, b) - degree(survey, a),
  );
  const sure = certain.slice();
  const clique = [hub];
  for (const other of others) {
    if (clique.every((member) => findEdge(survey, member, other) >= 0)) clique.push(other);
  }
  for (const node of clique.slice(0, survey.dimensions + 1)) sure[node] = 1;
  return sure;
}

/** Decides which nodes have one position, and how far off it may be. */
export function judge(scene: Scene, laidOut: LaidOut): Judgment {
  const { survey, model, random } = scene;
  const { layout, free, rivals, certain, attempts } = laidOut;
  const outliers = findOutliers(scene, laidOut);
  const rejected = new Int32Array(survey.ids.length);
  for (const node of outliers.flat()) rejected[node]++;
  const sure = sureNodes(scene, laidOut);
  const braced = bracedNodes(without(survey, outliers), sure, survey.dimensions + 1);
  const radii = errorRadii(scene, layout, free);
  const locator = new Locator(survey, layout, model, random);
  const errorsM = new Map<number, number>();
  const alternatives = new Map<number, Vector[]>();
  free.forEach((node, slot) => {
    const point = pointOf(layout, node);
    const isFrame = sure[node] && !certain[node];
    const spots = isFrame ? [] : locator.locate(node);
    for (const spot of spots) {
      if (spot.cost < spots[0].cost + DECISIVE) addRival(rivals, node, spot.point, radii[slot]);
    }
    const others = rivals.get(node) ?? [];
    const distinct = others.filter((other) => gap(other, point) > DISTINCT_RADII * radii[slot]);
    const isExplained =
      2 * rejected[node] <= degree(survey, node) ||
      degree(survey, node) - rejected[node] > 2 * survey.dimensions;
    const votes = attempts.filter(
      (each) => gap(pointOf(each, node), point) <= DISTINCT_RADII * radii[slot],
    );
    const isRepeated = attempts.length < 3 || votes.length > 1;
    if (distinct.length > 0) alternatives.set(node, distinct);
    else if (braced[node] && isExplained && isRepeated && Number.isFinite(radii[slot])) {
      errorsM.set(node, Math.max(radii[slot], ...others.map((other) => gap(other, point))));
    }
  });
  return { errorsM, alternatives, rejected, outliers };
}
