import { graphFromPairs, indexIds } from '@motewise/graph';
import type { NetworkNode } from '@motewise/radio';
import type { OrLibraryTable } from '../or-library.js';
import { graphPanel } from './graph-panel.js';
import {
  COLORS,
  element,
  heading,
  HEADING_HEIGHT,
  MARGIN,
  shortened,
  svgDocument,
  text,
  tooltip,
  WIDTH,
} from './markup.js';
import type { NodeMark } from './node-marks.js';
import { paint } from './paint.js';

export interface DrawablePlacement {
  readonly open: readonly string[];
  /** The facility of each client, by id. */
  readonly assignment: Readonly<Record<string, string>>;
  readonly cost: number;
}

const BAR_HEIGHT = 260;
const MAX_BAR_WIDTH = 50;
const LABEL_WIDTH = 18;

function figure(value: number): number {
  return Number(value.toPrecision(7));
}

/** Draws each node in the color of its sink, with a line to it. */
export function sinksSvg(
  { open, assignment, cost }: DrawablePlacement,
  nodes: readonly NetworkNode[],
): string {
  const ids = nodes.map(({ id }) => id);
  const indexOf = indexIds(ids);
  const colorOf = new Map(open.map((id, at) => [id, paint(at)]));
  const pairs: number[] = [];
  const marks = nodes.map((node, at): NodeMark => {
    const sink = assignment[node.id];
    const color = colorOf.get(sink);
    if (color === undefined) return { node, color: COLORS.faint, shape: 'cross', importance: 1 };
    pairs.push(at, indexOf.get(sink) ?? at);
    return colorOf.has(node.id)
      ? { node, color, shape: 'square', importance: 2 }
      : { node, color, shape: 'dot', importance: 0 };
  });
  const caption = {
    title: `Sinks: ${open.length}, nodes: ${ids.length}, cost: ${figure(cost)}`,
    lines: 'Lines join each node to its sink, over however many hops',
    marks: 'Square: a sink. Cross: not served.',
  };
  return svgDocument([graphPanel(graphFromPairs(ids, pairs), marks, caption)]);
}

/** Draws a bar for each facility of a table: its opening cost, and if open, its clients' costs. */
export function costTableSvg(
  { open, assignment, cost }: DrawablePlacement,
  { facilities, clients }: OrLibraryTable,
): string {
  const indexOf = indexIds(facilities.map(({ id }) => id));
  const loads = facilities.map(() => ({ clients: 0, cost: 0 }));
  for (const { id, costs } of clients) {
    const at = indexOf.get(assignment[id]);
    if (at === undefined) continue;
    loads[at].clients++;
    loads[at].cost += costs[at];
  }
  const tallest = facilities.reduce(
    (most, { openingCost }, at) => Math.max(most, openingCost + loads[at].cost),
    0,
  );
  const scale = BAR_HEIGHT / (tallest || 1);
  const step = Math.min(MAX_BAR_WIDTH, (WIDTH - 2 * MARGIN) / facilities.length);
  const base = HEADING_HEIGHT + 20 + BAR_HEIGHT;
  const opened = new Set(open);
  const bars = facilities.map(({ id, openingCost }, at) => {
    const x = MARGIN + at * step;
    const bar = (from: number, size: number, fill: string, words: string): string => {
      const box = { x, y: base - (from + size) * scale, width: 0.85 * step, height: size * scale };
      return element('rect', { ...box, fill }, tooltip(`${id}: ${words} ${figure(size)}`));
    };
    const isOpen = opened.has(id);
    const parts = [
      bar(0, openingCost, isOpen ? COLORS.sink : '#ccc', isOpen ? 'opens for' : 'would open for'),
    ];
    if (isOpen)
      parts.push(bar(openingCost, loads[at].cost, COLORS.node, `serves ${loads[at].clients} for`));
    if (at % Math.ceil(LABEL_WIDTH / step) === 0) {
      parts.push(text(x + 0.425 * step, base + 14, shortened(id, 5), { 'text-anchor': 'middle' }));
    }
    return parts.join('');
  });
  const title = heading(
    `Open: ${open.length} of ${facilities.length} facilities, cost: ${figure(cost)}`,
    `Orange: opening cost. Blue: its clients' costs. Gray: the opening cost of a closed one. The tallest bar is ${figure(tallest)}.`,
  );
  return svgDocument([{ height: base + 40, markup: [title, ...bars].join('\n') }]);
}
