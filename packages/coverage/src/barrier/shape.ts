import { createRandom, quote, requireNumber } from '@motewise/core';
import { indexIds } from '@motewise/graph';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A disk, or a segment such as a light beam. Its border is part of it. */
export type BarrierSensor = { readonly id: string } & (
  (Point & { readonly radius: number }) | { readonly from: Point; readonly to: Point }
);

/** A sensor grown by a hair, so that touching becomes crossing: a disk, or a thin rectangle. */
export type Shape = { readonly center: Point; readonly left: number; readonly right: number } & (
  { readonly radius: number } | { readonly corners: readonly Point[] }
);

const MAX_SENSORS = 100_000;
/** As a share of the scene's size. Each sensor grows by between one and two hairs, so no two borders coincide. */
const HAIR = 1e-8;
/** The scene is turned by this, so that nothing that people place is vertical. */
const TURN = { cos: Math.cos(0.4321), sin: Math.sin(0.4321) };

/** Sensors in a frame of size about 1, with the way there and back. */
export interface Scene {
  readonly shapes: Shape[];
  readonly enter: (point: Point) => Point;
  readonly leave: (point: Point) => Point;
}

export function requirePoint({ x, y }: Point, item: string): Point {
  const range = { min: -1e15, max: 1e15 };
  return { x: requireNumber(x, `${item}: x`, range), y: requireNumber(y, `${item}: y`, range) };
}

export const endsOf = (sensor: BarrierSensor): Point[] =>
  'from' in sensor ? [sensor.from, sensor.to] : [sensor];

function rectangleAround(from: Point, to: Point, hair: number): Shape {
  const angle = Math.atan2(to.y - from.y, to.x - from.x) || 1;
  const [dx, dy] = [hair * Math.cos(angle), hair * Math.sin(angle)];
  const corners = [
    { x: from.x - dx + dy, y: from.y - dy - dx },
    { x: to.x + dx + dy, y: to.y + dy - dx },
    { x: to.x + dx - dy, y: to.y + dy + dx },
    { x: from.x - dx - dy, y: from.y - dy + dx },
  ];
  const xs = corners.map(({ x }) => x);
  return {
    corners,
    center: { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 },
    left: Math.min(...xs),
    right: Math.max(...xs),
  };
}

/** `origin` is a point of interest near the sensors. */
export function createScene(sensors: readonly BarrierSensor[], origin: Point): Scene {
  requireNumber(sensors.length, 'the number of sensors', { max: MAX_SENSORS });
  indexIds(sensors.map(({ id }) => id));
  const size =
    sensors.reduce((largest, sensor) => {
      const item = `sensor ${quote(sensor.id)}`;
      const radius =
        'from' in sensor
          ? 0
          : requireNumber(sensor.radius, `${item}: radius`, { min: 0, max: 1e15 });
      const reaches = endsOf(sensor).map(
        (end) => Math.hypot(requirePoint(end, item).x - origin.x, end.y - origin.y) + radius,
      );
      return Math.max(largest, ...reaches);
    }, 0) || 1;
  const { cos, sin } = TURN;
  function enter(point: Point): Point {
    const [x, y] = [(point.x - origin.x) / size, (point.y - origin.y) / size];
    return { x: x * cos - y * sin, y: x * sin + y * cos };
  }
  const random = createRandom(1);
  const shapes = sensors.map((sensor): Shape => {
    const hair = HAIR * (1 + random.float());
    if ('from' in sensor) return rectangleAround(enter(sensor.from), enter(sensor.to), hair);
    const [center, radius] = [enter(sensor), sensor.radius / size + hair];
    return { center, radius, left: center.x - radius, right: center.x + radius };
  });
  return {
    shapes,
    enter,
    leave: ({ x, y }) => ({
      x: origin.x + size * (x * cos + y * sin),
      y: origin.y + size * (y * cos - x * sin),
    }),
  };
}

export function edgesOf(corners: readonly Point[]): [Point, Point][] {
  return corners.map((corner, at) => [corner, corners[(at + 1) % corners.length]]);
}

/** The lowest and the highest point of a shape at `x`, which is within its width. */
export function heightsAt(shape: Shape, x: number): [number, number] {
  if ('radius' in shape) {
    const half = Math.sqrt(Math.max(0, (x - shape.left) * (shape.right - x)));
    return [shape.center.y - half, shape.center.y + half];
  }
  let [low, high] = [Infinity, -Infinity];
  for (const [a, b] of edgesOf(shape.corners)) {
    if ((x - a.x) * (x - b.x) > 0 || a.x === b.x) continue;
    const y = a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x);
    [low, high] = [Math.min(low, y), Math.max(high, y)];
  }
  return [low, high];
}

export function contains(shape: Shape, { x, y }: Point): boolean {
  if (x < shape.left || x > shape.right) return false;
  const [low, high] = heightsAt(shape, x);
  return low <= y && y <= high;
}
