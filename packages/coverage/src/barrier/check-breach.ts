import { quote, toVerdict, type Verdict } from '@motewise/core';
import { readSensors } from '../input.js';
import type { BarrierSensor, Point } from './shape.js';

function gapTo(point: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const share = Math.max(
    0,
    Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy) || 0),
  );
  return Math.hypot(a.x + share * dx - point.x, a.y + share * dy - point.y);
}

const turn = (a: Point, b: Point, c: Point): number =>
  Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));

function sees(sensor: BarrierSensor, a: Point, b: Point): boolean {
  if ('radius' in sensor) return gapTo(sensor, a, b) <= sensor.radius;
  const { from, to } = sensor;
  const crosses =
    turn(a, b, from) * turn(a, b, to) < 0 && turn(from, to, a) * turn(from, to, b) < 0;
  return (
    crosses ||
    Math.min(gapTo(from, a, b), gapTo(to, a, b), gapTo(a, from, to), gapTo(b, from, to)) === 0
  );
}

/** Whether a path touches none of the sensors but those that the breach switches off. */
export function checkBreach(
  sensors: readonly BarrierSensor[],
  breach: { readonly sensors: readonly string[]; readonly path: readonly Point[] },
): Verdict {
  sensors = readSensors(sensors);
  const [off, { path }] = [new Set(breach.sensors), breach];
  const watching = sensors.filter(
    (sensor) =>
      !off.has(sensor.id) && path.some((point, at) => sees(sensor, path[at - 1] ?? point, point)),
  );
  return toVerdict(watching.map(({ id }) => `sensor ${quote(id)} sees the path`));
}
