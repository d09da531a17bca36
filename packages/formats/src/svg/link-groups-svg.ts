import { createGraph, spanningForest } from '@motewise/graph';
import type { NetworkNode } from '@motewise/radio';
import { createForest } from './forest.js';
import { layOut, type Spot } from './layout.js';
import { COLORS, element, heading, rounded, svgDocument, tooltip } from './markup.js';
import { drawNodes, markRadius } from './node-marks.js';

export interface DrawableLinkGroups {
  readonly title: string;
  readonly legend: string;
  /** Links of one `group` share a color; those without one are gray. `weight`, up to 1, sets the width. */
  readonly links: readonly {
    readonly from: string;
    readonly to: string;
    readonly note: string;
    readonly group?: number;
    readonly weight?: number;
  }[];
}

const GOLDEN_ANGLE_DEGREES = 137.5;

function colorOf(group?: number): string {
  if (group === undefined) return '#ccc';
  return (
    COLORS.branches[group] ?? `hsl(${Math.round(group * GOLDEN_ANGLE_DEGREES) % 360}, 65%, 38%)`
  );
}

/** A bow with a head, which keeps apart the two directions and the groups that share a link. */
function arrow(start: Spot, end: Spot, bend: number, gap: number): string {
  const control = {
    x: (start.x + end.x) / 2 - bend * (end.y - start.y),
    y: (start.y + end.y) / 2 + bend * (end.x - start.x),
  };
  const angle = Math.atan2(control.y - end.y, control.x - end.x);
  const back = (length: number, turn = 0): string =>
    `${rounded(end.x + length * Math.cos(angle + turn))} ${rounded(end.y + length * Math.sin(angle + turn))}`;
  const [tip, barb] = [back(gap), 2 * gap + 3];
  return `M${rounded(start.x)} ${rounded(start.y)}Q${rounded(control.x)} ${rounded(control.y)} ${tip}M${back(barb, 0.25)}L${tip}L${back(barb, -0.25)}`;
}

/** Draws directed links in colored groups: the slots of a schedule, or the routes of requests. */
export function linkGroupsSvg(
  nodes: readonly NetworkNode[],
  { title, legend, links }: DrawableLinkGroups,
): string {
  const indexOf = new Map(nodes.map(({ id }, at) => [id, at]));
  const graph = createGraph(
    [...indexOf.keys()],
    links.map(({ from, to }) => [from, to] as const),
  );
  const layout = layOut(nodes, createForest(spanningForest(graph).parents));
  const spotOf = (id: string): Spot => layout.spots[indexOf.get(id) ?? 0];
  const arrows = links
    .toSorted((a, b) => (a.group ?? -1) - (b.group ?? -1))
    .map(({ from, to, note, group, weight = 0.3 }) => {
      const d = arrow(
        spotOf(from),
        spotOf(to),
        0.04 + 0.025 * ((group ?? 0) % 6),
        markRadius(nodes.length),
      );
      const paint = { fill: 'none', stroke: colorOf(group), 'stroke-width': 0.8 + 3.2 * weight };
      return element('path', { d, ...paint }, tooltip(`${from} → ${to}: ${note}`));
    });
  const marks = nodes.map((node) => ({
    node,
    color: COLORS.ink,
    shape: 'dot' as const,
    importance: 0,
  }));
  return svgDocument([
    {
      height: layout.height,
      markup: [heading(title, legend), ...arrows, drawNodes(marks, layout)].join('\n'),
    },
  ]);
}
