import { createRandom } from '@motewise/core';
import fc from 'fast-check';

export const anySeed = fc.noBias(fc.nat(2 ** 30));
export const reaches = (a, b, range = 1) => Math.hypot(a.x - b.x, a.y - b.y) <= range * (1 + 1e-9);
export const named = (spots, prefix = '') =>
  spots.map((spot, at) => ({ ...spot, id: prefix + at }));
export const polar = (radius, angle) => ({
  x: radius * Math.cos(angle),
  y: radius * Math.sin(angle),
});

/** By iterative deepening. */
export function fewestDisks(centers, points, range = 1): number {
  const suffices = (left, count) =>
    left.length === 0 ||
    (count > 0 &&
      centers.some(
        (center) =>
          reaches(center, left[0], range) &&
          suffices(
            left.filter((point) => !reaches(center, point, range)),
            count - 1,
          ),
      ));
  let count = 0;
  while (!suffices(points, count)) count++;
  return count;
}

/**
 * Neighbors of the origin, and two-hop nodes within `sector` radians. Every other seed snaps them to a
 * lattice with many exact ties: points on the axes, on circles, and on top of each other.
 */
export function neighborhood(seed: number, sector: number, size = 40) {
  const random = createRandom(seed);
  const pitch = [0, 5, 0, 13, 0, 25][seed % 6];
  const snap = ({ x, y }) =>
    pitch ? { x: Math.round(x * pitch) / pitch, y: Math.round(y * pitch) / pitch } : { x, y };
  const source = { x: 0, y: 0 };
  const inner = random.float();
  const neighbors = Array.from({ length: 1 + random.int(size) }, () =>
    snap(polar(inner + (1 - inner) * random.float(), 2 * Math.PI * random.float())),
  ).filter((spot) => reaches(source, spot));
  const twoHop = Array.from({ length: random.int(3 * size) }, () =>
    snap(polar(1 + random.float(), sector * random.float())),
  ).filter((spot) => !reaches(source, spot) && neighbors.some((near) => reaches(near, spot)));
  return { source, neighbors: named(neighbors, 'n'), twoHop: named(twoHop, 't'), rangeM: 1 };
}
