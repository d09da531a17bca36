import type { NetworkNode } from './network.js';

type Vector = readonly [number, number, number];

// WGS 84.
const EQUATORIAL_RADIUS_M = 6_378_137;
const ECCENTRICITY_SQUARED = 6.694_379_990_14e-3;

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function earthCentered(latDeg: number, lonDeg: number): Vector {
  const [lat, lon] = [(latDeg * Math.PI) / 180, (lonDeg * Math.PI) / 180];
  const radiusM = EQUATORIAL_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2);
  return [
    radiusM * Math.cos(lat) * Math.cos(lon),
    radiusM * Math.cos(lat) * Math.sin(lon),
    radiusM * (1 - ECCENTRICITY_SQUARED) * Math.sin(lat),
  ];
}

/**
 * Turns degrees into meters east (x) and north (y) of the site's center, on the plane that touches
 * the earth there. The center is a median, so that one far-off node does not distort the rest.
 */
export function projectToMeters(nodes: readonly NetworkNode[]): readonly NetworkNode[] {
  const points = nodes.map(({ lat, lon }) =>
    lat === undefined || lon === undefined ? undefined : earthCentered(lat, lon),
  );
  const located = points.filter((point) => point !== undefined);
  if (located.length === 0) return nodes;
  const median = (axis: number): number =>
    Float64Array.from(located, (point) => point[axis]).sort()[located.length >> 1];
  const center: Vector = [median(0), median(1), median(2)];
  const lon = Math.atan2(center[1], center[0]);
  const lat = Math.atan2(center[2], (1 - ECCENTRICITY_SQUARED) * Math.hypot(center[0], center[1]));
  const east: Vector = [-Math.sin(lon), Math.cos(lon), 0];
  const north: Vector = [-Math.sin(lat) * east[1], Math.sin(lat) * east[0], Math.cos(lat)];
  return nodes.map((node, at) => {
    const point = points[at];
    if (!point) return node;
    const along = (axis: Vector): number => dot(point, axis) - dot(center, axis);
    return { ...node, x: along(east), y: along(north) };
  });
}
