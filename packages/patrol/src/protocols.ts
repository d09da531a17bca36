import { InputError, quote, requireNumber, type Random } from '@motewise/core';
import { requireTerrain, sideOf, wander, type Place, type Terrain } from './terrain.js';

export const PROTOCOL_NAMES = [
  'line-sweeping',
  'surveillance-strip',
  'surveillance-grid',
  'central-line',
  'central-line-with-holes',
  'communicating-grid',
  'slow-line-sweeping',
  'random-device',
  'snake-sweep',
] as const;
export type ProtocolName = (typeof PROTOCOL_NAMES)[number];

/** Their line of devices must sense all that lies along it. */
export const WITHOUT_GAPS: readonly ProtocolName[] = [
  'line-sweeping',
  'central-line',
  'slow-line-sweeping',
];

/** The paper's costs. Times are in steps. */
export interface Measures {
  readonly devices: number;
  /** From the end of a period until every device has its average. */
  readonly latency: number;
  /** The mean time to get a reading from every sensor. */
  readonly gatheringPeriod: number;
  /** The most that one device sends, and travels, in a step. */
  readonly messages: number;
  readonly distance: number;
}

/** Devices stand in `rows` of `columns`, one range apart, and all walk the same route. */
export interface Protocol {
  readonly columns: number;
  readonly rows: number;
  /** Where the first device is at a step, given where it was. */
  readonly route: (step: number, before: Place | undefined, random: Random) => Place;
  /** A walk of this many steps reads every sensor. Absent where that is left to chance. */
  readonly period?: number;
  readonly sensorsMove: boolean;
  readonly bounds: Measures;
}

/** Through a grid of places row by row, and back the same way. */
function snake(columns: number, rows: number, first: Place, stride: number): Protocol['route'] {
  const length = columns * rows;
  return (step) => {
    const turn = step % (2 * length);
    const at = Math.min(turn, 2 * length - 1 - turn);
    const row = Math.floor(at / columns);
    const column = row % 2 === 0 ? at % columns : columns - 1 - (at % columns);
    return { x: first.x + stride * column, y: first.y + stride * row };
  };
}

export function defineProtocol(name: ProtocolName, terrain: Terrain, sensors: number): Protocol {
  requireTerrain(terrain);
  requireNumber(sensors, 'sensors', { integer: true, min: 1, max: 100_000 });
  const { devicesPerSide: n, range, sensingRange } = terrain;
  const [side, half] = [sideOf(terrain), range / 2];
  const points = side + 1;
  const refuse = (need: string): never => {
    throw new InputError(`needs a sensing range ${need}; found ${sensingRange}`, { item: name });
  };

  if (WITHOUT_GAPS.includes(name) && sensingRange < half)
    refuse(`of at least half the range, ${half}`);

  function field(
    rows: number,
    route: Protocol['route'],
    gatheringPeriod: number,
    distance: number,
  ): Protocol {
    const bounds = {
      devices: n * rows,
      latency: rows > 1 ? 2 * n : n,
      gatheringPeriod,
      messages: 2,
      distance,
    };
    return { columns: n, rows, route, sensorsMove: true, bounds };
  }
  function surveillance(rows: number, areasHigh: number): Protocol {
    const reach = Math.min(sensingRange, half);
    const across = half / reach;
    if (!Number.isInteger(across)) refuse(`that divides half the range, ${half}`);
    const period = areasHigh * across ** 2;
    return {
      ...field(
        rows,
        snake(across, areasHigh * across, { x: reach, y: reach }, 2 * reach),
        period,
        2 * reach,
      ),
      period,
      sensorsMove: false,
    };
  }
  function alone(route: Protocol['route'], gatheringPeriod: number): Protocol {
    return {
      columns: 1,
      rows: 1,
      route,
      sensorsMove: true,
      bounds: { devices: 1, latency: 1, gatheringPeriod, messages: 0, distance: 1 },
    };
  }
  const [corner, middle] = [
    { x: half, y: half },
    { x: half, y: side / 2 },
  ];

  switch (name) {
    case 'line-sweeping':
    case 'surveillance-strip':
      return surveillance(1, n);
    case 'surveillance-grid':
      return surveillance(n, 1);
    case 'central-line':
      return field(1, () => middle, (sensors * points ** 2) / 2, 0);
    case 'central-line-with-holes':
      return field(1, () => middle, sensors * points ** 6, 0);
    case 'communicating-grid':
      return field(n, () => corner, Math.min(2 * sensors * range ** 20, sensors * points ** 6), 0);
    case 'slow-line-sweeping': {
      const { bounds, ...sweep } = field(1, snake(1, 2 * n - 1, corner, half), 4 * n, half);
      return { ...sweep, period: 2 * n - 1, bounds: { ...bounds, latency: 2 * n } };
    }
    case 'random-device':
      return alone(
        (_, before, random) => (before ? wander(before, side, random) : corner),
        sensors * points ** 20,
      );
    case 'snake-sweep':
      return alone(snake(points, points, { x: 0, y: 0 }, 1), sensors * points ** 5);
    default:
      throw new InputError(
        `must be one of ${PROTOCOL_NAMES.join(', ')}; found ${quote(String(name))}`,
        { item: 'protocol' },
      );
  }
}
