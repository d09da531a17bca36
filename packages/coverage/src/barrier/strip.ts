import { InputError, quote, requireNumber } from '@motewise/core';
import { maxFlow, type Arc } from '@motewise/graph';
import { readSensors } from '../input.js';
import { findOverlaps } from './crossings.js';
import { createScene, endsOf, type BarrierSensor } from './shape.js';

/** From the origin, `length` along x and `width` along y. Intruders cross its width. */
export interface Strip {
  readonly length: number;
  readonly width: number;
}

export interface StripCoverage {
  /** Every crossing is seen by this many sensors, and no more can be promised. */
  readonly k: number;
  /** The proof of both: k chains from end to end that share no sensor, and k sensors whose loss opens the strip. */
  readonly barriers: string[][];
  readonly cut: string[];
}

/** k-barrier coverage of a strip (Kumar, Lai and Arora, 2005), by maximum flow. */
export function stripBarriers(
  sensors: readonly BarrierSensor[],
  { length, width }: Strip,
): StripCoverage {
  sensors = readSensors(sensors);
  requireNumber(length, 'length', { above: 0 });
  requireNumber(width, 'width', { min: 0 });
  const { shapes } = createScene(sensors, { x: 0, y: 0 });
  // Sensor n is the arc from node 2n to node 2n + 1.
  const [source, sink] = [2 * sensors.length, 2 * sensors.length + 1];
  const arcs: Arc[] = [];
  const join = (from: number, to: number): number => arcs.push({ from, to, capacity: Infinity });
  for (const [at, sensor] of sensors.entries()) {
    const ends = endsOf(sensor);
    if (ends.some(({ x, y }) => x < 0 || x > length || y < 0 || y > width)) {
      throw new InputError(`is off the strip, which runs from 0, 0 to ${length}, ${width}`, {
        item: `sensor ${quote(sensor.id)}`,
      });
    }
    const reach = ('radius' in sensor ? sensor.radius : 0) + 1e-9 * length;
    arcs.push({ from: 2 * at, to: 2 * at + 1, capacity: 1 });
    if (ends.some(({ x }) => x <= reach)) join(source, 2 * at);
    if (ends.some(({ x }) => x >= length - reach)) join(2 * at + 1, sink);
  }
  for (const { one, other } of findOverlaps(shapes)) {
    join(2 * one + 1, 2 * other);
    join(2 * other + 1, 2 * one);
  }

  const { value: k, flows, sourceSide } = maxFlow(sink + 1, arcs, source, sink);
  const used = arcs.filter((_, at) => flows[at] > 0);
  const next = new Map(used.map(({ from, to }) => [from, to]));
  const barriers = used
    .filter(({ from }) => from === source)
    .map(({ to }) => {
      const chain: string[] = [];
      for (let node = to; node !== sink; node = next.get(node + 1) ?? sink)
        chain.push(sensors[node / 2].id);
      return chain;
    });
  return {
    k,
    barriers,
    cut: sensors
      .filter((_, at) => sourceSide[2 * at] && !sourceSide[2 * at + 1])
      .map(({ id }) => id),
  };
}
