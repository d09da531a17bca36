import type { Vector } from './survey.js';

export interface Sphere {
  readonly center: Vector;
  readonly radius: number;
}

export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const inner = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function along(from: Vector, direction: Vector, amount: number): Vector {
  return [
    from[0] + amount * direction[0],
    from[1] + amount * direction[1],
    from[2] + amount * direction[2],
  ];
}

/** The two points where circles meet at the height `z`; where they miss, the nearest thing twice. */
export function meetCircles(a: Sphere, b: Sphere, z: number): Vector[] {
  const x = b.center[0] - a.center[0];
  const y = b.center[1] - a.center[1];
  const square = x * x + y * y;
  if (square === 0) return [];
  const first = a.radius ** 2 - (a.center[2] - z) ** 2;
  const second = b.radius ** 2 - (b.center[2] - z) ** 2;
  const share = (square + first - second) / (2 * square);
  const aside = Math.sqrt(Math.max(0, first / square - share * share));
  const footX = a.center[0] + share * x;
  const footY = a.center[1] + share * y;
  return [
    [footX - aside * y, footY + aside * x, z],
    [footX + aside * y, footY - aside * x, z],
  ];
}

/** The same for three spheres. Centers on a line give nothing. */
export function meetSpheres(a: Sphere, b: Sphere, c: Sphere): Vector[] {
  const [u, v] = [minus(b.center, a.center), minus(c.center, a.center)];
  const [uu, uv, vv] = [inner(u, u), inner(u, v), inner(v, v)];
  const area = uu * vv - uv * uv;
  if (!(area > 1e-12 * uu * vv)) return [];
  const onU = (uu + a.radius ** 2 - b.radius ** 2) / 2;
  const onV = (vv + a.radius ** 2 - c.radius ** 2) / 2;
  const [s, t] = [(onU * vv - onV * uv) / area, (onV * uu - onU * uv) / area];
  const foot = along(along(a.center, u, s), v, t);
  const aside = Math.sqrt(Math.max(0, a.radius ** 2 - s * onU - t * onV) / area);
  const normal: Vector = [
    u[1] * v[2] - u[2] * v[1],
    u[2] * v[0] - u[0] * v[2],
    u[0] * v[1] - u[1] * v[0],
  ];
  return [along(foot, normal, aside), along(foot, normal, -aside)];
}
