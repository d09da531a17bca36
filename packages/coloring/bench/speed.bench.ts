import { smallestLastColoring, type Graph } from '@motewise/coloring';
import { createRandom } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { unitDiskGraph } from '@motewise/radio';
import { fastestOf, peakMemoryMb, report, type Timed } from '@motewise/test-support/bench';
import { boostPeer, pythonPeer, type Peer } from './peers.js';

const DEGREE = 20;
const MAX_TURNS = 7;
/** No further turn starts after this long. */
const RACE_MS = 25_000;

function uniformSite(count: number): {
  nodes: { id: string; x: number; y: number }[];
  rangeM: number;
} {
  const random = createRandom();
  const nodes = Array.from({ length: count }, (_, node) => ({
    id: String(node),
    x: random.float(),
    y: random.float(),
  }));
  return { nodes, rangeM: Math.sqrt(DEGREE / Math.PI / count) };
}

function edgeEnds(graph: Graph): Int32Array {
  const ends = new Int32Array(graph.targets.length);
  let size = 0;
  for (const node of graph.ids.keys()) {
    for (const other of neighborsOf(graph, node)) {
      if (other < node) continue;
      ends[size++] = node;
      ends[size++] = other;
    }
  }
  return ends;
}

/** The two take turns, so that other load on the machine falls on both. */
function race(
  name: string,
  ours: () => number,
  peerName: string,
  theirs: (() => Timed<number>) | undefined,
  atLeast: number,
): number[] {
  const sides = [(): Timed<number> => fastestOf(1, ours), ...(theirs ? [theirs] : [])];
  const endMs = performance.now() + RACE_MS;
  let best = sides.map((side) => side());
  for (let turn = 1; turn < MAX_TURNS && performance.now() < endMs; turn++) {
    best = sides.map((side) => side()).map((run, at) => (run.ms < best[at].ms ? run : best[at]));
  }
  report(`${name}: ${best[0].result}`, best[0].ms, 'ms');
  if (theirs) {
    report(`${peerName}: ${best[1].result}`, best[1].ms, 'ms');
    report(`Against ${peerName}`, best[1].ms / best[0].ms, 'times as fast', { atLeast });
  }
  return best.map(({ result }) => result);
}

function raceColoring(
  graph: Graph,
  peerName: string,
  peer: Peer | undefined,
  atLeast: number,
): void {
  const ends = edgeEnds(graph);
  const name = `Smallest-last colors of ${graph.ids.length} nodes`;
  const theirs = peer && (() => peer(ends, graph.ids.length));
  race(name, () => smallestLastColoring(graph).count, peerName, theirs, atLeast);
}

const { nodes, rangeM } = uniformSite(1_000_000);
const graph = unitDiskGraph(nodes, rangeM);
smallestLastColoring(graph);
report('Peak memory for the nodes, their graph and its coloring', peakMemoryMb(), 'MB', {
  atMost: 600,
});

const scipy = pythonPeer('SciPy', 'scipy_pairs.py');
const points = Float64Array.from(nodes.flatMap(({ x, y }) => [x, y]));
const [edges, pairs = edges] = race(
  `Unit-disk edges of ${nodes.length} nodes`,
  () => unitDiskGraph(nodes, rangeM).targets.length / 2,
  'SciPy',
  // Our ranges allow one part in 10⁹ for rounding.
  scipy && (() => scipy(points, rangeM * (1 + 1e-9))),
  1.5,
);
if (edges !== pairs) throw new Error(`SciPy finds ${pairs} pairs, not ${edges}`);

raceColoring(graph, 'Boost Graph', boostPeer(), 1.5);
const small = uniformSite(100_000);
const networkx = pythonPeer('NetworkX', 'networkx_coloring.py');
raceColoring(unitDiskGraph(small.nodes, small.rangeM), 'NetworkX', networkx, 50);
