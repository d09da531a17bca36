import { InputError } from '@motewise/core';
import { Dijkstra } from '@motewise/graph';
import type { Network } from '@motewise/radio';
import type { Design } from './assemble.js';
import { EnergyTree } from './energy-tree.js';
import { layBeacons, sharedCells } from './lay-beacons.js';
import { linkRisk, TrackLayer, type Sampling } from './lay-tracks.js';
import { settleParents } from './lengthen-life.js';
import { lifeBound } from './life-bound.js';
import { Occupancy, type Placed } from './occupancy.js';
import { approve, planProblem, trackLimit } from './plan-sleeping.js';
import type { SleepingNode, SleepingPlan, SleepingPlanFile } from './plan.js';
import { readProblem, type Problem, type SleepingOptions } from './problem.js';
import { shortfallChance } from './retry-cells.js';
import { loadsOf, shapeOf, type TreeShape } from './tree-shape.js';

/** Cells stay until their risk of falling short is this many times what they were laid for. */
const RISK_SLACK = 2;
/** Beside a new link, one that a node has already costs almost nothing. */
const KEPT_LINK_COST = 1e-3;

/** The former plan, in the numbers of today's network. Nodes that are gone are left out. */
interface Former {
  readonly nodes: ReadonlyMap<number, SleepingNode>;
  readonly tracks: ReadonlyMap<number, Placed[]>;
  readonly isParent: (child: number, parent: number) => boolean;
}

function formerOf({ uplinks: { index } }: Problem, plan: SleepingPlanFile): Former {
  const numberOf = (id: string): number => index.indexOf.get(id) ?? -1;
  const nodes = new Map(plan.nodes.map((node) => [numberOf(node.id), node]));
  nodes.delete(-1);
  const tracks = new Map<number, Placed[]>();
  for (const { from, to, ...bundle } of plan.cells) {
    const bundles = tracks.get(bundle.track) ?? [];
    bundles.push({ ...bundle, sender: numberOf(from), receiver: numberOf(to) });
    tracks.set(bundle.track, bundles);
  }
  return {
    nodes,
    tracks,
    isParent: (child, parent) => nodes.get(child)?.parent === index.ids[parent],
  };
}

/** A tree with as few new links as it can have. */
function reattach(
  { uplinks: { index, sink, entering, success } }: Problem,
  former: Former,
): Int32Array {
  const search = new Dijkstra(index.ids.length);
  search.reach(sink, 0);
  for (let parent = search.next(); parent >= 0; parent = search.next()) {
    for (const link of entering[parent]) {
      const cost = former.isParent(index.from[link], parent) ? KEPT_LINK_COST : 1 / success[link];
      search.reach(index.from[link], search.distances[parent] + cost, link);
    }
  }
  return search.via;
}

/** Puts the tracks that still serve on the air. Gives their nodes. */
function keepTracks(
  problem: Problem,
  former: Former,
  tree: TreeShape,
  air: Occupancy,
): Map<number, Sampling> {
  const { uplinks, classes, classOf } = problem;
  const kept = new Map<number, Sampling>();
  const hasRoute = new Set([uplinks.sink]);
  const members = new Map([...former.tracks.keys()].map((track) => [track, [] as number[]]));
  for (const node of tree.order.slice(1)) {
    if (!hasRoute.has(tree.parent[node]) || !former.isParent(node, tree.parent[node])) continue;
    hasRoute.add(node);
    const { periodSlots, deadlineSlots, track } = former.nodes.get(node) as SleepingNode;
    const wanted = classes[classOf[node]];
    if (periodSlots === wanted.periodSlots && deadlineSlots <= wanted.deadlineSlots)
      members.get(track)?.push(node);
  }
  for (const [track, bundles] of former.tracks) {
    const all = members.get(track) as number[];
    const risk = RISK_SLACK * linkRisk(problem, tree, all);
    const failing = new Set<number>();
    for (const [node, packets] of loadsOf(tree, all)) {
      const own = bundles.filter(({ sender }) => sender === node);
      const cells = own.reduce((sum, { count }) => sum + count, 0);
      const isShort = shortfallChance(packets, cells, uplinks.success[tree.uplink[node]]) > risk;
      const isDisturbed = own.some(
        (each) => !air.quietOffsets(node, each.receiver, each).includes(each.channelOffset),
      );
      if (isShort || isDisturbed) failing.add(node);
    }
    const staying = all.filter(
      (node) => ![...loadsOf(tree, [node]).keys()].some((sender) => failing.has(sender)),
    );
    const used = loadsOf(tree, staying);
    for (const bundle of bundles) if (used.has(bundle.sender)) air.add(bundle);
    for (const node of staying)
      kept.set(node, { track, sampleSlot: (former.nodes.get(node) as SleepingNode).sampleSlot });
  }
  return kept;
}

/** Keeps the tracks whose routes stand, and lays new ones for the other nodes. */
function mend(problem: Problem, plan: SleepingPlanFile): Design | undefined {
  const { uplinks, frameSlots } = problem;
  if (frameSlots !== plan.frameSlots) return undefined;
  const former = formerOf(problem, plan);
  const emptyAir = (): Occupancy => new Occupancy(uplinks.index, sharedCells(problem));
  const routes = new EnergyTree(problem, reattach(problem, former));
  const first = shapeOf(uplinks, routes.uplink);
  const staying = keepTracks(problem, former, first, emptyAir());
  // A node that gets a new track must be told anyway, so it may as well get the best parent.
  const carriers = loadsOf(first, [...staying.keys()]);
  settleParents(
    routes,
    uplinks.sensors.filter((node) => !carriers.has(node)),
  );

  const [tree, air] = [shapeOf(uplinks, routes.uplink), emptyAir()];
  const kept = keepTracks(problem, former, tree, air);
  const slots = new Map(
    [...former.nodes]
      .filter(([, node]) => !node.endDevice)
      .map(([at, node]) => [at, node.beaconSlot]),
  );
  const beacons = layBeacons(problem, tree, air, plan.beaconSlots, slots);
  if (!beacons) return undefined;
  const lastTrack = [...former.tracks.keys()].reduce((last, track) => Math.max(last, track), 0);
  const layer = new TrackLayer(problem, tree, air, lastTrack + 1);
  layer.layAll(new Set(uplinks.sensors.filter((node) => !kept.has(node))), trackLimit(problem));
  if (layer.unserved.length > 0) return undefined;
  return { tree, beacons, bundles: air.bundles, sampling: new Map([...kept, ...layer.sampling]) };
}

/** The mended plan; or a fresh one, if there is none or that lives over `maxStretch` times as long. */
export function repairSleepingPlan(
  plan: SleepingPlanFile,
  network: Network,
  given: Omit<SleepingOptions, 'sink'>,
  maxStretch: number,
): { plan: SleepingPlan; isFresh: boolean } {
  const { sink, slotMs, profile, payloadBytes } = plan;
  const stated = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined),
  );
  const options = { ...plan.demands, slotMs, profile, payloadBytes, ...stated, sink };
  const problem = readProblem(network, options);
  const design = mend(problem, plan);
  const { years } = lifeBound(problem);
  const mended = design && approve(problem, network, design, years);
  if (!mended || mended instanceof InputError)
    return { plan: planProblem(problem, network, options), isFresh: true };
  const lifeOf = ({ report }: SleepingPlan): number => report.lifetimeYears.min ?? Infinity;
  if (maxStretch * lifeOf(mended) >= years) return { plan: mended, isFresh: false };
  try {
    const fresh = planProblem(problem, network, options);
    if (lifeOf(fresh) > maxStretch * lifeOf(mended)) return { plan: fresh, isFresh: true };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return { plan: mended, isFresh: false };
}
