import type { Graph } from '@motewise/graph';
import type { NetworkNode } from '@motewise/radio';
import { graphPanel } from './graph-panel.js';
import { COLORS, svgDocument } from './markup.js';
import type { NodeMark } from './node-marks.js';

/** Draws a graph with some nodes picked out. `nodes`, in the order of `graph.ids`, supply positions. */
export function nodeSetSvg(
  graph: Graph,
  set: { readonly title: string; readonly nodes: readonly string[] },
  nodes: readonly NetworkNode[] = graph.ids.map((id) => ({ id })),
): string {
  const chosen = new Set(set.nodes);
  const marks = nodes.map((node): NodeMark =>
    chosen.has(node.id)
      ? { node, importance: 1, shape: 'dot', color: COLORS.sink }
      : { node, importance: 0, shape: 'dot', color: COLORS.faint },
  );
  const caption = {
    title: set.title,
    lines: 'Lines join adjacent nodes',
    marks: 'Orange: chosen.',
  };
  return svgDocument([graphPanel(graph, marks, caption)]);
}
