/** A position in units of the disks' radius. */
export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** Matches `withinRange`: a point exactly at the range, as people write it, is inside. */
export const RANGE_SLACK = 1 + 1e-9;

export function covers(center: Spot, point: Spot): boolean {
  const dx = center.x - point.x;
  const dy = center.y - point.y;
  return dx * dx + dy * dy <= 1;
}

/** Where two unit circles cross. */
export function circleCrossings(a: Spot, b: Spot): Spot[] {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const squared = dx * dx + dy * dy;
  if (squared === 0 || squared >= 4) return [];
  const across = Math.sqrt(1 / squared - 0.25);
  const [x, y] = [a.x + dx / 2, a.y + dy / 2];
  return [
    { x: x - across * dy, y: y + across * dx },
    { x: x + across * dy, y: y - across * dx },
  ];
}

/** Turns positions clockwise about the origin. */
export function turning(angle: number): (spot: Spot) => Spot {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return ({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin });
}
