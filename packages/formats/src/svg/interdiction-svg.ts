import type { Graph } from '@motewise/graph';
import type { NetworkNode } from '@motewise/radio';
import { graphPanel } from './graph-panel.js';
import type { Layout } from './layout.js';
import { COLORS, element, svgDocument } from './markup.js';
import type { NodeMark } from './node-marks.js';

export interface DrawableInterdiction {
  readonly title: string;
  /** Where the sensors are. */
  readonly nodes: readonly string[];
  readonly edges: readonly (readonly [from: string, to: string])[];
  readonly starts: readonly string[];
  readonly targets: readonly string[];
}

/** Draws sensors among the evaders' starts and targets. `nodes`, in the order of `graph.ids`, supply positions. */
export function interdictionSvg(
  graph: Graph,
  drawn: DrawableInterdiction,
  nodes: readonly NetworkNode[],
): string {
  const [watched, starts, targets] = [drawn.nodes, drawn.starts, drawn.targets].map(
    (ids) => new Set(ids),
  );
  const marks = nodes.map((node): NodeMark => {
    const roles = [watched, targets, starts].map((ids) => ids.has(node.id));
    const color = [COLORS.sink, COLORS.ink, COLORS.node][roles.indexOf(true)] ?? COLORS.faint;
    return {
      node,
      color,
      importance: Number(roles.includes(true)),
      shape: targets.has(node.id) ? 'square' : 'dot',
    };
  });
  const indexOf = new Map(graph.ids.map((id, node) => [id, node]));
  const drawWatchedEdges = ({ spots }: Layout): string =>
    drawn.edges
      .map((edge) => edge.map((id) => spots[indexOf.get(id) ?? 0]))
      .map(([from, to]) =>
        element('line', {
          x1: from.x,
          y1: from.y,
          x2: (from.x + to.x) / 2,
          y2: (from.y + to.y) / 2,
          stroke: COLORS.sink,
          'stroke-width': 5,
        }),
      )
      .join('\n');
  const sensors =
    drawn.edges.length > 0 ? 'Orange: the first half of a watched edge.' : 'Orange: sensor.';
  const caption = {
    title: drawn.title,
    lines: 'Lines join adjacent nodes',
    marks: `${sensors} Square: target. Blue: start.`,
  };
  return svgDocument([graphPanel(graph, marks, { ...caption, overlay: drawWatchedEdges })]);
}
