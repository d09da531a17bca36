import { neighborsOf, spanningForest, type Graph } from '@motewise/graph';
import { neighborGraph, type Network } from '@motewise/radio';
import { createForest } from './forest.js';
import { layOut, type Layout } from './layout.js';
import { COLORS, element, heading, rounded, svgDocument } from './markup.js';
import { drawNodes, type NodeMark } from './node-marks.js';

/** More lines than this show nothing more, and make a file that viewers refuse. */
const MAX_EDGES = 100_000;

/** One path for each node, so that overlapping lines add up to a darker shade. */
function drawEdges(graph: Graph, { spots }: Layout, stride: number): string {
  const points = spots.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`);
  let seen = 0;
  const paths = points.flatMap((point, node) => {
    const others = [...neighborsOf(graph, node)].filter((to) => to > node && seen++ % stride === 0);
    const d = others.map((other) => `M${point}L${points[other]}`).join('');
    return d === '' ? [] : element('path', { d });
  });
  const opacity = Math.max(0.08, Math.min(0.7, (1.5 * spots.length) / (seen / stride + 1)));
  return element('g', { stroke: '#555', 'stroke-opacity': opacity }, paths.join('\n'));
}

/** Draws the nodes and which are neighbors: on a map where most have a position, else by hop. */
export function networkSvg(network: Network): string {
  const graph = neighborGraph(network);
  const layout = layOut(network.nodes, createForest(spanningForest(graph).parents));
  const marks = network.nodes.map((node, at): NodeMark => {
    const importance = neighborsOf(graph, at).length;
    return importance > 0
      ? { node, importance, shape: 'dot', color: COLORS.node }
      : { node, importance, shape: 'cross', color: COLORS.sink };
  });
  const edges = graph.targets.length / 2;
  const stride = Math.max(1, Math.ceil(edges / MAX_EDGES));
  const legend = [
    `Lines join neighbors${stride > 1 ? ` (one in ${stride} is drawn)` : ''}.`,
    'Cross: no neighbor.',
    layout.pixelsPerM ? 'Hollow: no position.' : 'Laid out by hops, not by position.',
  ];
  const title = heading(`Nodes: ${marks.length}, neighbor pairs: ${edges}`, legend.join(' '));
  const markup = [title, drawEdges(graph, layout, stride), drawNodes(marks, layout)].join('\n');
  return svgDocument([{ height: layout.height, markup }]);
}
