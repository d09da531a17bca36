import { connectedComponents, graphFromPairs, hopCounts, type Graph } from '@motewise/graph';
import { forceLink, forceManyBody, forceSimulation } from 'd3-force';
import { pause } from '../api/client.js';
import type { SiteMap } from '../api/types.js';
import type { Point } from './camera.js';

const LINK_LENGTH = 40;
/** A large site gets fewer steps, and relies on its start. */
const STEPS = { most: 200, least: 5, timesNodes: 60_000 };
/** The page gets a turn after this much work. */
const SLICE_MS = 8;

/** The member at which `score` is greatest. */
function best(members: readonly number[], score: (node: number) => number): number {
  return members.reduce((leader, node) => (score(node) > score(leader) ? node : leader));
}

/** Coordinates from the hops to four outlying nodes. Forces alone would leave a large mesh folded. */
function unfolded(graph: Graph, members: readonly number[]): Point[] {
  const farthestFrom = (hops: Int32Array): Int32Array =>
    hopCounts(
      graph,
      best(members, (node) => hops[node]),
    );
  const west = farthestFrom(hopCounts(graph, members[0]));
  const east = farthestFrom(west);
  const south = hopCounts(
    graph,
    best(members, (node) => Math.min(west[node], east[node])),
  );
  const north = farthestFrom(south);
  return members.map((node) => {
    const [along, across] = [west[node] - east[node], south[node] - north[node]];
    // Far nodes lie at the corners of a rectangular site, so the axes are its diagonals.
    return {
      x: (LINK_LENGTH * (along + across + Math.cos(node))) / 2,
      y: (LINK_LENGTH * (along - across + Math.sin(node))) / 2,
    };
  });
}

/** Places the largest connected part of a site. The other nodes get no point. */
export async function layOutGraph(
  { nodes, links }: SiteMap,
  signal: AbortSignal,
): Promise<(Point | undefined)[]> {
  const points = nodes.map((): Point | undefined => undefined);
  if (links.length === 0) return points;
  const graph = graphFromPairs(
    nodes.map(({ id }) => id),
    links.flatMap(([one, other]) => [one, other]),
  );
  const largest = connectedComponents(graph).reduce((one, other) =>
    other.nodes.length > one.nodes.length ? other : one,
  );
  const members = [...largest.nodes];
  const bodies = unfolded(graph, members);
  members.forEach((node, at) => (points[node] = bodies[at]));
  const springs = links.flatMap(([one, other, percent]) => {
    const [source, target] = [points[one], points[other]];
    return source && target ? { source, target, length: LINK_LENGTH * (2 - percent / 100) } : [];
  });
  const steps = Math.max(STEPS.least, Math.min(STEPS.most, STEPS.timesNodes / members.length));
  const simulation = forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.02 ** (1 / steps))
    .force(
      'links',
      forceLink<Point, (typeof springs)[number]>(springs).distance(({ length }) => length),
    )
    .force(
      'repulsion',
      forceManyBody()
        .strength(-80)
        .distanceMax(4 * LINK_LENGTH),
    );
  for (let step = 0; step < steps && !signal.aborted; await pause(0)) {
    const untilMs = performance.now() + SLICE_MS;
    for (; step < steps && performance.now() < untilMs; step++) simulation.tick();
  }
  return points;
}
