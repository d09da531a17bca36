import { neighborsOf } from '@motewise/graph';
import { neighborGraph, type Network } from '@motewise/radio';
import { graphPanel } from './graph-panel.js';
import { COLORS, svgDocument } from './markup.js';
import type { NodeMark } from './node-marks.js';

/** Draws the nodes and which are neighbors: on a map where most have a position, else by hop. */
export function networkSvg(network: Network): string {
  const graph = neighborGraph(network);
  const marks = network.nodes.map((node, at): NodeMark => {
    const importance = neighborsOf(graph, at).length;
    return importance > 0
      ? { node, importance, shape: 'dot', color: COLORS.node }
      : { node, importance, shape: 'cross', color: COLORS.sink };
  });
  const title = `Nodes: ${marks.length}, neighbor pairs: ${graph.targets.length / 2}`;
  const caption = { title, lines: 'Lines join neighbors', marks: 'Cross: no neighbor.' };
  return svgDocument([graphPanel(graph, marks, caption)]);
}
