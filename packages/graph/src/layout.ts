// An entry point of its own, so that only those who draw a graph load d3-force.
import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { graphFromPairs, neighborsOf, type Graph } from './graph.js';
import { hopCounts } from './hop-counts.js';

/** An edge between two node indices. */
export interface Spring {
  readonly from: number;
  readonly to: number;
  /** How many times the usual length it would like to be. Default 1. */
  readonly stretch?: number;
}

export interface ForceLayout {
  /** By node, in units of which a spring usually has 40. Each step moves them. */
  readonly points: readonly { readonly x: number; readonly y: number }[];
  /** Takes one step, and tells whether any are left. */
  step(): boolean;
}

const SPRING_LENGTH = 40;
const REPULSION = 80;
/** The strength of the forces at the last step, as a share of that at the first. */
const LAST_STRENGTH = 0.02;

/** Coordinates from the hops to four outlying nodes. Forces alone would leave a large mesh folded. */
function unfolded(graph: Graph): { x: number; y: number }[] {
  const nodes = [...graph.ids.keys()];
  const hopsFromBest = (score: (node: number) => number): Int32Array =>
    hopCounts(
      graph,
      nodes.reduce((best, node) => (score(node) > score(best) ? node : best)),
    );
  const first = hopCounts(graph, 0);
  const west = hopsFromBest((node) => first[node]);
  const east = hopsFromBest((node) => west[node]);
  const south = hopsFromBest((node) => Math.min(west[node], east[node]));
  const north = hopsFromBest((node) => south[node]);
  return nodes.map((node) => {
    const [along, across] = [west[node] - east[node], south[node] - north[node]];
    // Far nodes lie at the corners of a rectangular site, so the axes are its diagonals.
    return {
      x: (SPRING_LENGTH * (along + across + Math.cos(node))) / 2,
      y: (SPRING_LENGTH * (along - across + Math.sin(node))) / 2,
    };
  });
}

/** A force-directed drawing that settles in `steps` steps. The same input gives the same points. */
export function forceLayout(
  nodeCount: number,
  springs: readonly Spring[],
  steps: number,
): ForceLayout {
  const graph = graphFromPairs(
    Array.from({ length: nodeCount }, (_, node) => String(node)),
    springs.flatMap(({ from, to }) => [from, to]),
  );
  const isConnected = nodeCount > 0 && !hopCounts(graph, 0).includes(-1);
  // d3-force puts points without coordinates on a spiral.
  const points = isConnected ? unfolded(graph) : graph.ids.map(() => ({ x: NaN, y: NaN }));
  const links = springs.map(({ from, to }) => ({ source: points[from], target: points[to] }));
  const repulsion = forceManyBody().strength(-REPULSION);
  const simulation = forceSimulation(points)
    .stop()
    .alphaDecay(1 - LAST_STRENGTH ** (1 / steps))
    .force(
      'springs',
      forceLink(links).distance((_, at) => SPRING_LENGTH * (springs[at].stretch ?? 1)),
    )
    .force('repulsion', repulsion);
  if (isConnected) repulsion.distanceMax(4 * SPRING_LENGTH);
  else {
    // Separate parts would drift off, and lone nodes would squeeze a small graph into a corner.
    const pull = (node: number): number =>
      neighborsOf(graph, node).length > 0 || nodeCount > 60 ? 0.06 : 0.25;
    const across = forceX().strength((_, node) => pull(node));
    const up = forceY().strength((_, node) => 1.4 * pull(node));
    simulation.force('x', across).force('y', up);
  }
  let taken = 0;
  return {
    points,
    step() {
      simulation.tick();
      return ++taken < steps;
    },
  };
}
