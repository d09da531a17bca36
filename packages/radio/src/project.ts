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

interface Plane {
  readonly center: Vector;
  readonly east: Vector;
  readonly north: Vector;
  readonly up: Vector;
}

function pointOf({ lat, lon }: NetworkNode): Vector | undefined {
  return lat === undefined || lon === undefined ? undefined : earthCentered(lat, lon);
}

/** The latitude and longitude of a point on the ellipsoid, in radians. */
function anglesOf([x, y, z]: Vector): [number, number] {
  return [Math.atan2(z, (1 - ECCENTRICITY_SQUARED) * Math.hypot(x, y)), Math.atan2(y, x)];
}

/** The center is a median, so that one far-off node does not distort the rest. */
function tangentPlane(points: readonly Vector[]): Plane {
  const median = (axis: number): number =>
    Float64Array.from(points, (point) => point[axis]).sort()[points.length >> 1];
  const center: Vector = [median(0), median(1), median(2)];
  const [lat, lon] = anglesOf(center);
  const east: Vector = [-Math.sin(lon), Math.cos(lon), 0];
  const north: Vector = [-Math.sin(lat) * east[1], Math.sin(lat) * east[0], Math.cos(lat)];
  const up: Vector = [Math.cos(lat) * east[1], -Math.cos(lat) * east[0], Math.sin(lat)];
  return { center, east, north, up };
}

/** Turns degrees into meters east (x) and north (y) of the site's center, on the plane that touches the earth there. */
export function projectToMeters(nodes: readonly NetworkNode[]): readonly NetworkNode[] {
  const points = nodes.map(pointOf);
  const located = points.filter((point) => point !== undefined);
  if (located.length === 0) return nodes;
  const { center, east, north } = tangentPlane(located);
  return nodes.map((node, at) => {
    const point = points[at];
    if (!point) return node;
    const along = (axis: Vector): number => dot(point, axis) - dot(center, axis);
    return { ...node, x: along(east), y: along(north) };
  });
}

/**
 * The inverse of `projectToMeters(nodes)`: a function from meters on the site's plane to degrees.
 * Undefined if no node has a latitude and a longitude.
 */
export function createUnprojection(
  nodes: readonly NetworkNode[],
):
  | ((point: { readonly x: number; readonly y: number }) => { lat: number; lon: number })
  | undefined {
  const located = nodes.map(pointOf).filter((point) => point !== undefined);
  if (located.length === 0) return undefined;
  const { center, east, north, up } = tangentPlane(located);
  const toSphere = ([x, y, z]: Vector): Vector => [x, y, z / Math.sqrt(1 - ECCENTRICITY_SQUARED)];
  return ({ x, y }) => {
    const at = (height: number): Vector => {
      const along = (axis: number): number =>
        center[axis] + x * east[axis] + y * north[axis] + height * up[axis];
      return [along(0), along(1), along(2)];
    };
    // The vertical through the point meets the ellipsoid at the upper root of a quadratic.
    const [start, rise] = [toSphere(at(0)), toSphere(up)];
    const [a, b, c] = [
      dot(rise, rise),
      dot(start, rise),
      dot(start, start) - EQUATORIAL_RADIUS_M ** 2,
    ];
    const [lat, lon] = anglesOf(at((Math.sqrt(Math.max(0, b * b - a * c)) - b) / a));
    return { lat: (lat * 180) / Math.PI, lon: (lon * 180) / Math.PI };
  };
}
