import type { NetworkNode } from '@motewise/radio';
import type { Forest } from './forest.js';
import { HEADING_HEIGHT, MARGIN, WIDTH } from './markup.js';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export interface Layout {
  /** Where each node is drawn in the panel. */
  readonly spots: readonly Spot[];
  readonly height: number;
  /** Undefined where the layout is a diagram, not a map. */
  readonly pixelsPerM?: number;
}

const TOP = HEADING_HEIGHT + 20;
const MAX_HEIGHT = 820;
/** Labels reach out to the right of a node. */
const INNER_WIDTH = WIDTH - 2 * MARGIN - 40;
const MAX_LEAVES_IN_A_ROW = 40;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function extent(values: readonly number[]): { min: number; span: number } {
  const min = values.reduce((least, value) => Math.min(least, value), values[0] ?? 0);
  return { min, span: values.reduce((most, value) => Math.max(most, value - min), 0) };
}

/** Scales both axes alike, with y pointing up. */
export function fit(points: readonly Spot[], maxScale = Infinity): Required<Layout> {
  const across = extent(points.map(({ x }) => x));
  const up = extent(points.map(({ y }) => y));
  const fitting = Math.min(INNER_WIDTH / across.span, MAX_HEIGHT / up.span, maxScale);
  const scale = Number.isFinite(fitting) ? fitting : 1;
  const left = MARGIN + 10 + (INNER_WIDTH - across.span * scale) / 2;
  const spots = points.map(({ x, y }) => ({
    x: left + (x - across.min) * scale,
    y: TOP + (up.span - (y - up.min)) * scale,
  }));
  return { spots, height: TOP + up.span * scale + 50, pixelsPerM: scale };
}

/** Nodes by hop: in rows where there are few, else in rings. Each leaf gets an equal share. */
function diagram({ parents, order, depths, sizes }: Forest): Layout {
  const leaves = Int32Array.from(sizes, (size) => Number(size === 1));
  for (const node of order.toReversed())
    if (parents[node] >= 0) leaves[parents[node]] += leaves[node];
  const middles = new Float64Array(parents.length);
  let total = 0;
  for (const node of order) {
    middles[node] = total + leaves[node] / 2;
    if (sizes[node] === 1) total++;
  }
  const deepest = depths.reduce((most, depth) => Math.max(most, depth), 0);
  const rowHeight = Math.min(80, MAX_HEIGHT / deepest);
  const columnWidth = Math.min(120, INNER_WIDTH / total);
  const inRows = (node: number): Spot => ({
    x: middles[node] * columnWidth,
    y: -depths[node] * rowHeight,
  });

  // The largest tree takes the center; the others, unreachable nodes for example, go outside it.
  const main = sizes.reduce((best, size, node) => (size > sizes[best] ? node : best), 0);
  const start = order.indexOf(main);
  const inMain = new Set(order.slice(start, start + sizes[main]));
  const inRings = (node: number): Spot => {
    const radius = (depths[node] + (inMain.has(node) ? 0 : deepest + 1)) * MAX_HEIGHT;
    const angle = (2 * Math.PI * middles[node]) / total;
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  };
  const points = [...parents.keys()].map(total <= MAX_LEAVES_IN_A_ROW ? inRows : inRings);
  const { spots, height } = fit(points, 1);
  return { spots, height };
}

/** A node without a position is drawn beside its parent, or else beside a child. */
function map(nodes: readonly NetworkNode[], { parents, order }: Forest): Layout {
  const points = nodes.map(({ x, y }) =>
    x === undefined || y === undefined ? undefined : { x, y },
  );
  const known = points.filter((point) => point !== undefined);
  const [across, up] = [extent(known.map(({ x }) => x)), extent(known.map(({ y }) => y))];
  const stepM = Math.max(across.span, up.span) / 50;
  const beside = ({ x, y }: Spot, node: number): Spot => ({
    x: x + stepM * Math.cos(node * GOLDEN_ANGLE),
    y: y + stepM * Math.sin(node * GOLDEN_ANGLE),
  });
  for (const node of order.toReversed()) {
    const point = points[node];
    if (point && parents[node] >= 0) points[parents[node]] ??= beside(point, parents[node]);
  }
  const corner = { x: across.min - 2 * stepM, y: up.min - 2 * stepM };
  for (const node of order) points[node] ??= beside(points[parents[node]] ?? corner, node);
  return fit(points.map((point) => point ?? corner));
}

/** A map where most nodes have distinct positions, and otherwise a diagram of the forest. */
export function layOut(nodes: readonly NetworkNode[], forest: Forest): Layout {
  const placed = nodes.filter(({ x }) => x !== undefined);
  const isSpread = placed.some(({ x, y }) => x !== placed[0].x || y !== placed[0].y);
  return isSpread && placed.length * 2 > nodes.length ? map(nodes, forest) : diagram(forest);
}
