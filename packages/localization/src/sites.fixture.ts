import { createRandom } from '@motewise/core';
import { createPointIndex, distance, type Point } from '@motewise/geometry';
import { createNetwork, pathLossLinks, type LinkInput, type Network } from '@motewise/radio';
import type { Localization } from './localize.js';

/** Which points of the unit square hold nodes. */
export const SHAPES = {
  open: () => true,
  holes: (x: number, y: number) =>
    [
      [0.28, 0.3],
      [0.72, 0.35],
      [0.45, 0.74],
    ].every(([a, b]) => Math.hypot(x - a, y - b) > 0.17),
  ring: (x: number, y: number) => Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) > 0.38,
  comb: (x: number, y: number) => x < 0.14 || y % 0.44 < 0.12,
  corridors: (x: number, y: number) => x % 0.47 < 0.06 || y % 0.47 < 0.06,
};

export interface Site {
  readonly network: Network;
  readonly truth: Map<string, Point>;
}

export const SITE = {
  seed: 1,
  shape: 'open' as keyof typeof SHAPES,
  nodes: 400,
  anchors: 10,
  degree: 20,
  noiseM: 0.1,
  /** The share of ranges that are 2 to 8 m too long. */
  longShare: 0.1,
  offsetM: 0,
  heightM: 0,
  /** Above 0, links carry an RSSI with this much shadowing, and no range. */
  shadowingDb: 0,
};

/** Nodes at random, 400 on 100 × 100 m. The first are the anchors, wherever they fall. */
export function generate(options: Partial<typeof SITE> = {}): Site {
  const {
    seed,
    shape,
    nodes: count,
    anchors,
    degree,
    noiseM,
    longShare,
    offsetM,
    heightM,
    shadowingDb,
  } = { ...SITE, ...options };
  const random = createRandom(seed, 77);
  const sideM = 5 * Math.sqrt(count);
  const points: (Point & { id: string })[] = [];
  while (points.length < count) {
    const [x, y] = [random.float(), random.float()];
    const height = heightM > 0 && { z: heightM * random.float() };
    if (SHAPES[shape](x, y))
      points.push({ id: `n${points.length}`, x: x * sideM, y: y * sideM, ...height });
  }
  const index = createPointIndex(points);
  const probes = points.slice(0, 400);
  let rangeM = 10;
  for (let round = 0; round < 8; round++) {
    const found = probes.reduce((sum, point) => sum + index.within(point, rangeM).length - 1, 0);
    rangeM *= ((degree * probes.length) / (found + 1)) ** 0.4;
  }
  const ranged = (from: (typeof points)[0], at: number): LinkInput[] =>
    index
      .within(from, rangeM)
      .filter((other) => other > at)
      .map((other) => {
        const detourM = random.float() < longShare ? 2 + 6 * random.float() : 0;
        const distanceM =
          distance(from, points[other]) + offsetM + noiseM * random.normal() + detourM;
        return { from: from.id, to: points[other].id, distanceM };
      });
  const floorDbm = -40 - 27 * Math.log10(rangeM);
  const links =
    shadowingDb > 0
      ? pathLossLinks(
          points,
          { referenceRssiDbm: -40, exponent: 2.7, shadowingDb },
          { seed, floorDbm },
        )
      : points.flatMap(ranged);
  const nodes = points.map((point, at) => (at < anchors ? point : { id: point.id }));
  return {
    network: createNetwork({ nodes, links }),
    truth: new Map(points.map((point) => [point.id, point])),
  };
}

/** Each sought node's true error and stated radius. An unlocalized node's error is infinite. */
export function errorsOf(
  { network, truth }: Site,
  { positions }: Localization,
): { errorM: number; radiusM: number }[] {
  return network.nodes.flatMap(({ id, x }) => {
    const [found, real] = [positions[id], truth.get(id)];
    if (x !== undefined || !real) return [];
    return found
      ? { errorM: distance(found, real), radiusM: found.errorM }
      : { errorM: Infinity, radiusM: NaN };
  });
}

export function score(errors: ReturnType<typeof errorsOf>) {
  const sorted = Float64Array.from(errors, ({ errorM }) => errorM).sort();
  const found = errors.filter(({ errorM }) => errorM < Infinity);
  return {
    medianM: sorted[sorted.length >> 1],
    p95M: sorted[Math.floor(0.95 * sorted.length)],
    rmsM: Math.sqrt(found.reduce((sum, { errorM }) => sum + errorM ** 2, 0) / found.length),
    localized: found.length / errors.length,
    coverage: found.filter(({ errorM, radiusM }) => errorM <= radiusM).length / found.length,
    /** The share placed more than three radii off: confidently wrong. */
    wrong: found.filter(({ errorM, radiusM }) => errorM > 3 * radiusM).length / found.length,
  };
}
