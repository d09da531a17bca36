import { fit } from './layout.js';
import { COLORS, element, heading, rounded, svgDocument } from './markup.js';
import { drawNodes, type NodeMark } from './node-marks.js';

export interface Place {
  readonly x: number;
  readonly y: number;
}

/** Positions with their uncertainty. */
export interface DrawableLocalization {
  readonly title: string;
  readonly positions: Readonly<Record<string, Place & { readonly errorM?: number }>>;
  /** Drawn as squares. */
  readonly anchors: readonly string[];
  /** The places that suit each ambiguous node. */
  readonly ambiguous?: Readonly<Record<string, readonly Place[]>>;
  /** Pairs to join by a line. */
  readonly links: readonly { readonly from: string; readonly to: string }[];
}

/** More lines than this only gray the map. */
const MAX_LINKS = 5000;
const AMBIGUOUS = COLORS.branches[2];

function marksOf({ positions, anchors, ambiguous = {} }: DrawableLocalization): NodeMark[] {
  const isAnchor = new Set(anchors);
  const placed = Object.entries(positions).map(([id, { x, y }]): NodeMark =>
    isAnchor.has(id)
      ? { node: { id, x, y }, color: COLORS.sink, shape: 'square', importance: 2 }
      : { node: { id, x, y }, color: COLORS.node, shape: 'dot', importance: 0 },
  );
  const possible = Object.entries(ambiguous).flatMap(([id, places]) =>
    places.map(({ x, y }): NodeMark => ({
      node: { id, x, y },
      color: AMBIGUOUS,
      shape: 'cross',
      note: '?',
      importance: 1,
    })),
  );
  return [...placed, ...possible];
}

/** A map seen from above: anchors, nodes inside their error disks, and the places of ambiguous nodes. */
export function localizationSvg(drawable: DrawableLocalization): string {
  const { title, positions, links } = drawable;
  const marks = marksOf(drawable);
  const places = Object.values(positions);
  const corners = places.flatMap(({ x, y, errorM = 0 }) => [
    { x: x - errorM, y: y - errorM },
    { x: x + errorM, y: y + errorM },
  ]);
  const layout = fit([...marks.map(({ node: { x = 0, y = 0 } }) => ({ x, y })), ...corners]);
  const { spots, pixelsPerM } = layout;

  const disks = places.flatMap(({ errorM = 0 }, at) =>
    errorM > 0
      ? element('circle', { cx: spots[at].x, cy: spots[at].y, r: errorM * pixelsPerM })
      : [],
  );
  const spotOf = new Map(
    Object.keys(positions).map((id, at) => [id, `${rounded(spots[at].x)} ${rounded(spots[at].y)}`]),
  );
  const lines = (links.length > MAX_LINKS ? [] : links).flatMap(({ from, to }) =>
    spotOf.has(from) && spotOf.has(to) ? `M${spotOf.get(from)}L${spotOf.get(to)}` : [],
  );
  const legend = [
    drawable.anchors.length > 0 && 'Squares: anchors.',
    disks.length > 0 && 'Disks hold the true position 19 times in 20.',
    marks.length > places.length && 'Crosses: places that an ambiguous node may be.',
    lines.length > 0 && 'Lines: measured links.',
  ];
  const shade = {
    fill: COLORS.node,
    'fill-opacity': 0.05,
    stroke: COLORS.node,
    'stroke-opacity': 0.4,
  };
  const markup = [
    element('path', { d: lines.join(''), stroke: '#ddd', 'stroke-width': 0.5, fill: 'none' }),
    element('g', shade, disks.join('\n')),
    heading(title, legend.filter(Boolean).join(' ')),
    drawNodes(marks, layout),
  ].join('\n');
  return svgDocument([{ height: layout.height, markup }]);
}
