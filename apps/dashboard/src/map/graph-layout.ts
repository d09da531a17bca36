import { connectedComponents, graphFromPairs } from '@motewise/graph';
import { forceLayout } from '@motewise/graph/layout';
import { pause } from '../api/client.js';
import type { SiteMap } from '../api/types.js';
import type { Point } from './camera.js';

/** A large site gets fewer steps, and relies on its start. */
const STEPS = { most: 200, least: 5, timesNodes: 60_000 };
/** The page gets a turn after this much work. */
const SLICE_MS = 8;

/** Places the largest connected part of a site. The other nodes get no point. */
export async function layOutGraph(
  { nodes, links }: SiteMap,
  signal: AbortSignal,
): Promise<(Point | undefined)[]> {
  if (links.length === 0) return nodes.map(() => undefined);
  const graph = graphFromPairs(
    nodes.map(({ id }) => id),
    links.flatMap(([one, other]) => [one, other]),
  );
  const { nodes: members } = connectedComponents(graph).reduce((one, other) =>
    other.nodes.length > one.nodes.length ? other : one,
  );
  const places = new Int32Array(nodes.length).fill(-1);
  members.forEach((node, at) => (places[node] = at));
  const springs = links.flatMap(([one, other, percent]) =>
    places[one] < 0 ? [] : { from: places[one], to: places[other], stretch: 2 - percent / 100 },
  );
  const steps = Math.max(STEPS.least, Math.min(STEPS.most, STEPS.timesNodes / members.length));
  const layout = forceLayout(members.length, springs, steps);
  for (let isMoving = true; isMoving && !signal.aborted; await pause(0)) {
    const untilMs = performance.now() + SLICE_MS;
    while (isMoving && performance.now() < untilMs) isMoving = layout.step();
  }
  return Array.from(places, (at) => (at < 0 ? undefined : layout.points[at]));
}
