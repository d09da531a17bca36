import { forceLayout } from '@motewise/graph/layout';
import { isPlaced } from '@motewise/radio';
import type { Pair } from '../mesh.js';
import type { Survey } from '../survey.js';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export interface Layout {
  /** By node, as shares of the width and the height. */
  readonly spots: ReadonlyMap<number, Spot>;
  /** The width over the height. */
  readonly aspect: number;
  /** In the unit of the points. */
  readonly width: number;
}

const MAX_DIAGRAM_NODES = 2000;
const DIAGRAM_STEPS = 300;
const PADDING = 1.12;
/** A map leaves out nodes that are this many times as far from its middle as nine in ten. */
const FAR = 3;

function fit(points: ReadonlyMap<number, Spot>): Layout {
  const [across, up] = (['x', 'y'] as const).map((axis) => {
    const values = Float64Array.from(points.values(), (point) => point[axis]).sort();
    const [least, most] = [values[0], values[values.length - 1]];
    return { middle: (least + most) / 2, span: PADDING * (most - least) };
  });
  const width = Math.max(across.span, up.span) || 1;
  const height = Math.max(up.span, 0.4 * width);
  const place = ({ x, y }: Spot): Spot => ({
    x: 0.5 + (x - across.middle) / width,
    y: 0.5 - (y - up.middle) / height,
  });
  return {
    spots: new Map([...points].map(([node, point]) => [node, place(point)])),
    aspect: width / height,
    width,
  };
}

const quantile = (values: readonly number[], share: number): number =>
  Float64Array.from(values).sort()[Math.floor(share * values.length)];

export function layOutMap({ nodes }: Survey): Layout | undefined {
  const placed = nodes.flatMap((node, at): [number, Spot][] =>
    isPlaced(node) ? [[at, node]] : [],
  );
  if (placed.every(([, { x, y }]) => x === placed[0][1].x && y === placed[0][1].y))
    return undefined;
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    quantile(
      placed.map(([, spot]) => spot[axis]),
      0.5,
    ),
  );
  const offsets = placed.map(([, spot]) => Math.hypot(spot.x - x, spot.y - y));
  const reach = FAR * quantile(offsets, 0.9) || Infinity;
  return fit(new Map(placed.filter((_, at) => offsets[at] <= reach)));
}

/** Whether a map shows the links: it has most of their ends, and these are apart. */
export function showsLinks({ spots, aspect }: Layout, pairs: readonly Pair[]): boolean {
  const lengths = pairs.map(({ a, b }) => {
    const [from, to] = [spots.get(a), spots.get(b)];
    return from && to ? Math.hypot(from.x - to.x, (from.y - to.y) / aspect) : 0;
  });
  return pairs.length === 0 || (quantile(lengths, 0.1) > 0 && quantile(lengths, 0.5) > 0.01);
}

/** A force-directed diagram. In a large network it shows the nodes nearest a gateway. */
export function layOutDiagram(survey: Survey, pairs: readonly Pair[]): Layout | undefined {
  const { order, online, costs, pairsAt } = survey;
  // A gateway without links is in order, and would only crowd the picture.
  const members = [
    ...order.filter((node) => pairsAt[node].length > 0),
    ...online.filter((node) => costs[node] === Infinity),
  ];
  const shown = members.slice(0, MAX_DIAGRAM_NODES);
  if (shown.length === 0) return undefined;
  const places = new Map(shown.map((node, at) => [node, at]));
  const springs = pairs.flatMap(({ a, b }) => {
    const [from, to] = [places.get(a), places.get(b)];
    return from === undefined || to === undefined ? [] : { from, to };
  });
  const layout = forceLayout(shown.length, springs, DIAGRAM_STEPS);
  while (layout.step());
  return fit(new Map(shown.map((node, at) => [node, layout.points[at]])));
}
