import type { Point } from '@motewise/geometry';
import type { Localization } from '@motewise/localization';

type ToDegrees = (point: Point) => { lat: number; lon: number };

function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  change: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([id, value]) => [id, change(value)]));
}

export function withDegrees<Place extends Point>(
  positions: Readonly<Record<string, Place>>,
  toDegrees: ToDegrees,
): Record<string, Place> {
  return mapValues(positions, (point) => ({ ...point, ...toDegrees(point) }));
}

/** Adds `lat` and `lon` to every position, for anchors that were given in degrees. */
export function inDegreesToo(found: Localization, toDegrees: ToDegrees): Localization {
  return {
    ...found,
    positions: withDegrees(found.positions, toDegrees),
    ambiguous: mapValues(found.ambiguous, (places) =>
      places.map((point) => ({ ...point, ...toDegrees(point) })),
    ),
  };
}
