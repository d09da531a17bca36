import { createRandom } from '@motewise/core';
import { graphFromPairs, type Graph } from '@motewise/graph';
import { createNetwork, type Network, type RangedNode } from '@motewise/radio';
import fc from 'fast-check';

/** Joins each pair of nodes for which `isEdge` holds. Ids count from "0". */
export function graphWhere(size: number, isEdge: (a: number, b: number) => boolean): Graph {
  const ids = Array.from({ length: size }, (_, node) => String(node));
  const pairs: number[] = [];
  for (let a = 0; a < size; a++) {
    for (let b = a + 1; b < size; b++) if (isEdge(a, b)) pairs.push(a, b);
  }
  return graphFromPairs(ids, pairs);
}

export function randomGraph(size: number, density: number, seed: number): Graph {
  const random = createRandom(seed);
  return graphWhere(size, () => random.float() < density);
}

/** Graphs of every size up to `maxSize`, from empty to complete. */
export function anyGraph(maxSize: number): fc.Arbitrary<Graph> {
  const upTo = (max: number): fc.Arbitrary<number> => fc.noBias(fc.nat(max));
  return fc
    .tuple(upTo(maxSize), upTo(10), upTo(2 ** 30))
    .map(([size, tenths, seed]) => randomGraph(size, tenths / 10, seed));
}

export interface DiskOptions {
  readonly nodes: number;
  /** The mean number of neighbors, away from the border. */
  readonly degree: number;
  /** The interference range over the range. Default 1. */
  readonly interferenceRatio?: number;
  readonly seed?: number;
}

/** Uniform points in a square, all with the same range. */
export function diskNetwork(options: DiskOptions): Network {
  const { nodes: count, degree, interferenceRatio = 1, seed } = options;
  const random = createRandom(seed);
  const rangeM = Math.sqrt(degree / Math.PI / count);
  const nodes = Array.from({ length: count }, (_, node) => ({
    id: String(node),
    x: random.float(),
    y: random.float(),
  }));
  return createNetwork({ nodes, rangeM, interferenceRangeM: rangeM * interferenceRatio });
}

export interface MixedRangeOptions {
  readonly nodes: number;
  /** The side of the square. */
  readonly sideM: number;
  /** Interference ranges go from 1 m up to this, evenly in their logarithm. */
  readonly largestM: number;
  readonly seed?: number;
}

/** Uniform points with weights from 1 to 100, and ranges of 30% to 100% of their interference range. */
export function mixedRangeNodes({ nodes, sideM, largestM, seed }: MixedRangeOptions): RangedNode[] {
  const random = createRandom(seed);
  return Array.from({ length: nodes }, (_, node) => {
    const interferenceRangeM = largestM ** random.float();
    return {
      id: String(node),
      x: sideM * random.float(),
      y: sideM * random.float(),
      weight: 1 + random.int(100),
      rangeM: interferenceRangeM * (0.3 + 0.7 * random.float()),
      interferenceRangeM,
    };
  });
}

/** Up to `maxSize` nodes, from crowded to sparse, with ranges that are alike or far apart. */
export function anyRangedNodes(maxSize: number): fc.Arbitrary<RangedNode[]> {
  return fc
    .record({
      nodes: fc.noBias(fc.nat(maxSize)),
      sideM: fc.constantFrom(4, 8, 16, 40),
      largestM: fc.constantFrom(1, 3, 30),
      seed: fc.noBias(fc.nat()),
    })
    .map(mixedRangeNodes);
}
