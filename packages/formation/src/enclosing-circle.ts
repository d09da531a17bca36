import { between, cross, dot, gap, minus, plus, type Vector } from './vector.js';

export interface Circle {
  readonly center: Vector;
  readonly radius: number;
}

/** Points on the rim must not count as outside it, or rounding would build circles on near twins. */
const RIM = 1 + 1e-12;
/** A prime that no count of points reaches. */
const STRIDE = 2_147_483_647;

function onDiameter(a: Vector, b: Vector): Circle {
  return { center: between(a, b, 0.5), radius: gap(a, b) / 2 };
}

function through(a: Vector, b: Vector, c: Vector): Circle {
  const [u, v] = [minus(b, a), minus(c, a)];
  const twice = 2 * cross(u, v);
  const offset = {
    x: (v.y * dot(u, u) - u.y * dot(v, v)) / twice,
    y: (u.x * dot(v, v) - v.x * dot(u, u)) / twice,
  };
  const widest = [onDiameter(a, b), onDiameter(a, c), onDiameter(b, c)].reduce((one, other) =>
    other.radius > one.radius ? other : one,
  );
  const center = plus(a, offset);
  // Rounding can offer three points that are nearly on a line, whose circle is far too large.
  return gap(center, a) < 1e6 * widest.radius ? { center, radius: gap(center, a) } : widest;
}

/** The smallest circle around at least one point, by Welzl's incremental method. Expected linear time. */
export function enclosingCircle(given: readonly Vector[]): Circle {
  const stride = STRIDE % given.length;
  const points = given.map((_, at) => given[(at * stride) % given.length]);
  let circle = { center: points[0], radius: 0 };
  const isOutside = (point: Vector): boolean => gap(point, circle.center) > circle.radius * RIM;
  for (let i = 1; i < points.length; i++) {
    if (!isOutside(points[i])) continue;
    circle = { center: points[i], radius: 0 };
    for (let j = 0; j < i; j++) {
      if (!isOutside(points[j])) continue;
      circle = onDiameter(points[i], points[j]);
      for (let k = 0; k < j; k++)
        if (isOutside(points[k])) circle = through(points[i], points[j], points[k]);
    }
  }
  return circle;
}
