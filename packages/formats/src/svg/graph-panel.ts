import { neighborsOf, spanningForest, type Graph } from '@motewise/graph';
import { createForest } from './forest.js';
import { layOut, type Layout } from './layout.js';
import { COLORS, element, heading, rounded, type Panel } from './markup.js';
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

function drawDisks(radiiM: readonly number[], { spots, pixelsPerM }: Layout): string {
  const disks = radiiM.flatMap((radiusM, node) =>
    radiusM > 0 && pixelsPerM
      ? element('circle', { cx: spots[node].x, cy: spots[node].y, r: radiusM * pixelsPerM })
      : [],
  );
  const paint = {
    fill: COLORS.node,
    'fill-opacity': 0.06,
    stroke: COLORS.node,
    'stroke-opacity': 0.2,
  };
  return disks.length === 0 ? '' : element('g', paint, disks.join('\n'));
}

export interface GraphCaption {
  readonly title: string;
  /** What a line stands for, as the start of a sentence. */
  readonly lines: string;
  /** Sentences that explain the marks. */
  readonly marks: string;
  /** Markup to draw above the edges and below the nodes. */
  readonly overlay?: (layout: Layout) => string;
}

/** A graph with one mark for each node: on a map where most have a position, else by hop. */
export function graphPanel(
  graph: Graph,
  marks: readonly NodeMark[],
  caption: GraphCaption,
  radiiM: readonly number[] = [],
): Panel {
  const nodes = marks.map(({ node }) => node);
  const layout = layOut(nodes, createForest(spanningForest(graph).parents));
  const stride = Math.max(1, Math.ceil(graph.targets.length / 2 / MAX_EDGES));
  const legend = [
    `${caption.lines}${stride > 1 ? ` (one in ${stride} is drawn)` : ''}.`,
    caption.marks,
    layout.pixelsPerM ? 'Hollow: no position.' : 'Laid out by hops, not by position.',
  ];
  const title = heading(caption.title, legend.join(' '));
  const markup = [
    drawDisks(radiiM, layout),
    title,
    drawEdges(graph, layout, stride) + (caption.overlay?.(layout) ?? ''),
    drawNodes(marks, layout),
  ].join('\n');
  return { height: layout.height, markup };
}
