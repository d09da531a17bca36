import {
  coverPoints,
  forwardingSet,
  tilingCover,
  type Neighborhood,
  type Site,
} from '@motewise/broadcast';
import { createRandom } from '@motewise/core';
import { fastestOf, report } from '@motewise/test-support/bench';

/** As many two-hop nodes as neighbors. On the ring, every neighbor is on the skyline. */
function neighborhood(count: number, isRing: boolean): Neighborhood<Site> {
  const random = createRandom(1);
  const [neighbors, twoHop]: Site[][] = [[], []];
  for (let at = 0; at < count; at++) {
    const angle = 2 * Math.PI * random.float();
    const radius = isRing ? 1 : Math.sqrt(random.float());
    const farther = isRing ? 2 : 1 + radius * random.float();
    neighbors.push({ id: `n${at}`, x: radius * Math.cos(angle), y: radius * Math.sin(angle) });
    twoHop.push({ id: `t${at}`, x: farther * Math.cos(angle), y: farther * Math.sin(angle) });
  }
  return { source: { x: 0, y: 0 }, neighbors, twoHop, rangeM: 1 };
}

for (const isRing of [false, true]) {
  const [small, large] = [10_000, 100_000].map((count) => neighborhood(count, isRing));
  for (const method of ['skyline', 'quadrant-exact'] as const) {
    const [few, many] = [small, large].map((each) =>
      fastestOf(3, () => forwardingSet(each, method)),
    );
    const name = `${method}, ${isRing ? 'ring' : 'uniform'}: 100,000 neighbors (${Math.round(many.ms)} ms)`;
    report(`${name} over 10,000`, many.ms / few.ms, '×', isRing ? {} : { atMost: 15 });
  }
}

for (const [count, side] of [
  [300, 7],
  [3000, 22],
  [30_000, 70],
]) {
  const random = createRandom(1);
  const points = Array.from({ length: count }, (_, at) => ({
    id: String(at),
    x: side * random.float(),
    y: side * random.float(),
  }));
  const problem = { points, disks: points, rangeM: 1 };
  const tiled = await tilingCover(problem);
  const start = performance.now();
  const { disks, lowerBound } = await coverPoints(problem);
  const name = `Cover of ${count} points (bound ${lowerBound}, ${Math.round(performance.now() - start)} ms)`;
  report(name, disks.length, 'disks', { atMost: tiled.disks.length });
}
