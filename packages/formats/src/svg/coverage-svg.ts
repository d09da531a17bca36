import type { BarrierShape } from '../read-sensors.js';
import { fit, type Spot } from './layout.js';
import {
  COLORS,
  element,
  heading,
  HEADING_HEIGHT,
  MARGIN,
  rounded,
  svgDocument,
  tooltip,
  WIDTH,
} from './markup.js';
import { paint } from './paint.js';

const SHIFTS_HEIGHT = 600;
const MAX_DRAWN_SHIFTS = 20_000;

export interface DrawableShifts {
  readonly lifetime: number;
  readonly shifts: readonly {
    readonly id: string;
    readonly start: number;
    readonly end: number;
    readonly radius: number;
  }[];
}

/** Each shift as a box: the line runs across, and time runs up. */
export function shiftsSvg(
  { lifetime, shifts }: DrawableShifts,
  sensors: readonly { id: string; x: number }[],
  length: number,
): string {
  const byId = new Map(sensors.map(({ id, x }, at) => [id, { x, fill: paint(at) }]));
  const across = (x: number): number =>
    MARGIN + ((WIDTH - 2 * MARGIN) * Math.max(0, Math.min(length, x))) / length;
  const up = (time: number): number =>
    HEADING_HEIGHT + SHIFTS_HEIGHT * (1 - time / (lifetime || 1));
  const area = ({ start, end, radius }: DrawableShifts['shifts'][number]): number =>
    (end - start) * radius;
  const drawn = shifts.toSorted((a, b) => area(b) - area(a)).slice(0, MAX_DRAWN_SHIFTS);
  const boxes = drawn.map(({ id, start, end, radius }) => {
    const { x = 0, fill = COLORS.faint } = byId.get(id) ?? {};
    const box = {
      x: across(x - radius),
      y: up(end),
      width: across(x + radius) - across(x - radius),
      height: up(start) - up(end),
    };
    return element(
      'rect',
      { ...box, fill, 'fill-opacity': 0.6 },
      tooltip(`${id}: radius ${Number(radius.toPrecision(4))}`),
    );
  });
  const ticks = [...new Set(sensors.map(({ x }) => Math.round(across(x))))].map(
    (x) => `M${x} ${up(0) + 4}v8`,
  );
  const omitted = drawn.length < shifts.length ? ` The ${drawn.length} largest are drawn.` : '';
  const title = heading(
    `A line of ${length}, covered until ${Number(lifetime.toPrecision(6))}`,
    `Each box is a shift: the line runs across, and time runs up. The ticks are the sensors.${omitted}`,
  );
  const markup = [title, ...boxes, element('path', { d: ticks.join(''), stroke: COLORS.ink })].join(
    '\n',
  );
  return svgDocument([{ height: up(0) + 30, markup }]);
}

export interface DrawableBarrier {
  readonly title: string;
  readonly legend: string;
  readonly sensors: readonly BarrierShape[];
  /** The ids to mark, and a line to draw over all. */
  readonly marked: readonly string[];
  readonly path: readonly Spot[];
}

export function barrierSvg({ title, legend, sensors, marked, path }: DrawableBarrier): string {
  const corners = sensors.flatMap((sensor) =>
    'from' in sensor
      ? [sensor.from, sensor.to]
      : [-1, 1].map((side) => ({
          x: sensor.x + side * sensor.radius,
          y: sensor.y + side * sensor.radius,
        })),
  );
  const { spots, height } = fit([...corners, ...path]);
  const isMarked = new Set(marked);
  const shapes = sensors.map((sensor, at) => {
    const [a, b] = [spots[2 * at], spots[2 * at + 1]];
    const [stroke, width] = isMarked.has(sensor.id) ? [COLORS.sink, 2.5] : [COLORS.node, 0.8];
    const style = { stroke, 'stroke-width': width, fill: stroke, 'fill-opacity': 0.08 };
    return 'from' in sensor
      ? element('line', { x1: a.x, y1: a.y, x2: b.x, y2: b.y, ...style }, tooltip(sensor.id))
      : element(
          'circle',
          { cx: (a.x + b.x) / 2, cy: (a.y + b.y) / 2, r: (b.x - a.x) / 2, ...style },
          tooltip(sensor.id),
        );
  });
  const points = spots.slice(corners.length).map(({ x, y }) => `${rounded(x)},${rounded(y)}`);
  const line = element('polyline', {
    points: points.join(' '),
    fill: 'none',
    stroke: COLORS.ink,
    'stroke-width': 2,
  });
  return svgDocument([{ height, markup: [heading(title, legend), ...shapes, line].join('\n') }]);
}
