import type { Graph } from '@motewise/graph';
import type { NetworkNode } from '@motewise/radio';
import { graphPanel } from './graph-panel.js';
import {
  COLORS,
  element,
  MARGIN,
  svgDocument,
  text,
  tooltip,
  WIDTH,
  type Panel,
} from './markup.js';
import type { NodeMark } from './node-marks.js';
import { paint } from './paint.js';

const BAR_HEIGHT = 70;
const MAX_BAR_WIDTH = 40;
const LABEL_WIDTH = 26;

/** How many nodes have each color, which is also the key to the colors. */
function sizePanel(sizes: readonly number[]): Panel {
  const largest = sizes.reduce((most, size) => Math.max(most, size), 1);
  const step = Math.min(MAX_BAR_WIDTH, (WIDTH - 2 * MARGIN) / sizes.length);
  const base = 30 + BAR_HEIGHT;
  const bars = sizes.map((size, color) => {
    const [x, height] = [MARGIN + color * step, (BAR_HEIGHT * size) / largest];
    const box = { x, y: base - height, width: 0.85 * step, height, fill: paint(color) };
    const bar = element('rect', box, tooltip(`color ${color}: ${size}`));
    if (color % Math.ceil(LABEL_WIDTH / step) !== 0) return bar;
    return bar + text(x + 0.425 * step, base + 14, String(color), { 'text-anchor': 'middle' });
  });
  const title = text(MARGIN, 16, `Nodes of each color, up to ${largest}`, { 'font-size': 12 });
  return { height: base + 30, markup: title + bars.join('\n') };
}

/** Draws a graph in its colors. `nodes`, in the order of `graph.ids`, supply positions. */
export function coloringSvg(
  graph: Graph,
  colors: Readonly<Record<string, number>>,
  nodes: readonly NetworkNode[] = graph.ids.map((id) => ({ id })),
): string {
  const sizes: number[] = [];
  const marks = nodes.map((node): NodeMark => {
    if (!Object.hasOwn(colors, node.id)) {
      return { node, importance: Infinity, shape: 'cross', color: COLORS.sink, note: ': none' };
    }
    const color = colors[node.id];
    while (sizes.length <= color) sizes.push(0);
    sizes[color]++;
    return { node, importance: color, shape: 'dot', color: paint(color), note: `: ${color}` };
  });
  const caption = {
    title: `Nodes: ${marks.length}, colors: ${sizes.length}`,
    lines: 'Lines join nodes that must differ',
    marks: 'Labels: id, then color.',
  };
  return svgDocument([graphPanel(graph, marks, caption), sizePanel(sizes)]);
}
