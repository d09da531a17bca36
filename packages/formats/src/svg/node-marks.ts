import type { NetworkNode } from '@motewise/radio';
import type { Layout } from './layout.js';
import { COLORS, element, MARGIN, rounded, shortened, text, tooltip, WIDTH } from './markup.js';

export interface NodeMark {
  readonly node: NetworkNode;
  readonly color: string;
  readonly shape: 'dot' | 'square' | 'cross';
  /** Follows the id in the label and the tooltip. */
  readonly note?: string;
  /** Where labels would overlap, the higher importance gets one. */
  readonly importance: number;
}

const MAX_LABELS = 150;
const CHARACTER_WIDTH = 7;
const LINE_HEIGHT = 11;

function drawMark(mark: NodeMark, x: number, y: number, radius: number, isGuess: boolean): string {
  const { node, color, shape, note = '' } = mark;
  const title = tooltip(`${node.id}${note}${isGuess ? ' (no position)' : ''}`);
  if (shape === 'square') {
    const box = { x: x - 7, y: y - 7, width: 14, height: 14 };
    return element('rect', { ...box, fill: color, stroke: '#fff' }, title);
  }
  if (shape === 'cross') {
    const side = rounded(2 * radius);
    const d = `M${rounded(x - radius)} ${rounded(y - radius)}l${side} ${side}m0 -${side}l-${side} ${side}`;
    return element('path', { d, stroke: color, 'stroke-width': radius / 2 }, title);
  }
  const paint = { fill: isGuess ? '#fff' : color, stroke: color };
  return element('circle', { cx: x, cy: y, r: radius, ...paint }, title);
}

function drawLabels(marks: readonly NodeMark[], { spots }: Layout, radius: number): string[] {
  const taken: { x: number; y: number; width: number }[] = [];
  const labels: string[] = [];
  const byImportance = [...marks.keys()].sort((a, b) => marks[b].importance - marks[a].importance);
  // In a crowd, labels would hide the very nodes that they name.
  const share = Math.min(1, (MAX_LABELS / marks.length) ** 2);
  for (const at of byImportance.slice(0, Math.ceil(MAX_LABELS * share))) {
    const label = shortened(marks[at].node.id, 12) + (marks[at].note ?? '');
    const width = (label.length + 1) * CHARACTER_WIDTH;
    const gap = marks[at].shape === 'square' ? 9 : radius + 1;
    const x = Math.min(spots[at].x + gap, WIDTH - width);
    const y = [spots[at].y - gap / 2 - 1, spots[at].y + gap / 2 + LINE_HEIGHT - 1].find((y) =>
      taken.every(
        (box) => Math.abs(box.y - y) >= LINE_HEIGHT || x >= box.x + box.width || box.x >= x + width,
      ),
    );
    if (y === undefined) continue;
    taken.push({ x, y, width });
    const halo = { stroke: '#fff', 'stroke-width': 2.5, 'paint-order': 'stroke' };
    labels.push(text(x, y, label, halo));
  }
  return labels;
}

function drawScale({ pixelsPerM, height }: Layout): string {
  if (pixelsPerM === undefined) return '';
  const lengthM = Number(`1e${Math.floor(Math.log10(250 / pixelsPerM))}`);
  const length = rounded(lengthM * pixelsPerM);
  const d = `M${MARGIN} ${rounded(height - 20)}v5h${length}v-5`;
  const bar = element('path', { d, fill: 'none', stroke: COLORS.ink });
  return bar + text(MARGIN + length + 6, height - 14, `${lengthM} m`);
}

/** From 6 pixels for a few nodes down to 1 for tens of thousands. */
export function markRadius(count: number): number {
  return Math.max(1, Math.min(6, 20 / Math.cbrt(count)));
}

/** The nodes, their labels and a map's scale. On a map, a hollow dot has no known position. */
export function drawNodes(marks: readonly NodeMark[], layout: Layout): string {
  const radius = markRadius(marks.length);
  const shapes = [...marks.keys()]
    .sort((a, b) => marks[a].importance - marks[b].importance)
    .map((at) => {
      const isGuess = layout.pixelsPerM !== undefined && marks[at].node.x === undefined;
      return drawMark(marks[at], layout.spots[at].x, layout.spots[at].y, radius, isGuess);
    });
  return [...shapes, ...drawLabels(marks, layout, radius), drawScale(layout)].join('\n');
}
