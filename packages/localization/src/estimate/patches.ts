import { neighborsOf } from '@motewise/graph';
import { alignments } from './align.js';
import { grow, type Scene } from './grow.js';
import { Loss } from './loss.js';
import { DECISIVE } from './model.js';
import { quantile } from './quantile.js';
import { seedCore } from './seed-core.js';
import { settle } from './settle.js';
import {
  blankLayout,
  degree,
  nodesWhere,
  place,
  pointOf,
  type Layout,
  type Vector,
} from './survey.js';
import { collectTerms, residualOf } from './terms.js';

/** Nodes whose shape is certain, in a frame of their own. */
type Patch = Map<number, Vector>;

/** A patch that grew from a wrong range leaves more of its readings unexplained than this allows. */
const MIN_AGREEMENT = 0.65;

function agreement({ survey, model }: Scene, layout: Layout, nodes: readonly number[]): number {
  const terms = collectTerms(survey, layout, nodes);
  const loss = new Loss(model);
  const trusted = terms.edges.reduce(
    (sum, edge, term) =>
      sum + loss.trust(survey.isRssi[edge], residualOf(terms, term, layout, model)),
    0,
  );
  return trusted / terms.edges.length;
}

/** Covers what it can with patches, largest first. They overlap at their rims. */
function growPatches(scene: Scene, heights: Layout): Patch[] {
  const { survey } = scene;
  const layout = blankLayout(heights);
  const covered = new Uint8Array(survey.ids.length);
  const failures = new Uint8Array(survey.ids.length);
  const patches: Patch[] = [];
  const seeds = nodesWhere(survey, (node) => degree(survey, node) > survey.dimensions);
  const promise = survey.ids.map((_, node) => degree(survey, node) * (1 + scene.random.float()));
  for (const seed of seeds.sort((a, b) => promise[b] - promise[a])) {
    if (covered[seed] || failures[seed] > 2) continue;
    const movable = seedCore(scene, layout, seed);
    const spreads = (from: number, to: number): boolean => !covered[from] || !covered[to];
    const nodes = grow(scene, layout, neighborsOf(survey, seed), { movable, spreads });
    const isLarge = nodes.length > survey.dimensions + 2;
    if (isLarge) settle(scene, layout, nodes, 9 * scene.model.noise[0].sigma);
    const isSound = isLarge && agreement(scene, layout, nodes) >= MIN_AGREEMENT;
    if (isSound) patches.push(new Map(nodes.map((node) => [node, pointOf(layout, node)])));
    for (const node of nodes) {
      layout.placed[node] = 0;
      if (isSound) covered[node] = 1;
      else failures[node]++;
    }
  }
  return patches.sort((a, b) => b.size - a.size);
}

/** Adds a patch to the layout if the nodes that they share rule out its mirror image. */
function attach(scene: Scene, layout: Layout, patch: Patch): boolean {
  const { dimensions } = scene.survey;
  const shared = [...patch].filter(([node]) => layout.placed[node]);
  if (shared.length <= dimensions) return false;
  const [best, mirrored] = alignments(
    shared.map(([, point]) => point),
    shared.map(([node]) => pointOf(layout, node)),
    dimensions,
  );
  const { sigma, span } = scene.model.noise[0];
  const squares = ({ errorsM }: typeof best): number =>
    errorsM.reduce((sum, error) => sum + error ** 2, 0);
  const variance = Math.max(
    (2 * sigma) ** 2,
    squares(best) / (dimensions * (shared.length - dimensions)),
  );
  if (squares(mirrored) - squares(best) < 4 * DECISIVE * variance) return false;
  const offM = quantile(best.errorsM, 0.75);
  if (offM > 10 * sigma + (span * Math.sqrt(patch.size)) / 200) return false;
  const added = [...patch].filter(([node]) => !layout.placed[node]);
  for (const [node, point] of added) place(layout, node, best.move(point));
  settle(
    scene,
    layout,
    added.map(([node]) => node),
    2 * offM,
  );
  return true;
}

/**
 * Places every node that rigid growth ties to the placed ones without a guess.
 * Where none is placed, the largest patch sets the frame.
 */
export function placeCertain(scene: Scene, layout: Layout): void {
  let waiting = growPatches(scene, layout);
  if (!layout.placed.includes(1))
    waiting.shift()?.forEach((point, node) => place(layout, node, point));
  for (let before = Infinity; waiting.length < before;) {
    before = waiting.length;
    waiting = waiting.filter((patch) => !attach(scene, layout, patch));
    if (waiting.length < before) continue;
    const grown = grow(scene, layout, scene.survey.ids.keys());
    if (grown.length === 0) continue;
    settle(scene, layout, grown);
    before++;
  }
}
