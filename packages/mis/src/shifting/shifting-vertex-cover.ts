import { graphFromPairs, neighborsOf, type Graph } from '@motewise/graph';
import { toNodes, type NetworkNode } from '@motewise/radio';
import { chooseIfFree } from '../greedy.js';
import { readOptions } from '../input.js';
import type { VertexCover } from '../vertex-cover.js';
import { weightOf } from '../weights.js';
import { Scheme, type Disk, type Shift, type ShiftingOptions } from './scheme.js';
import type { ShiftingProof } from './shifting-independent-set.js';

/** A disk reaches into at most four squares of its level. */
const QUARTERS = 4;

/**
 * At most (1 + 1/k)² times the lightest vertex cover (Li and Wang, Algorithm 3). For each of k²
 * shifts, covers each square's edges exactly, paying for a disk in every square that uses it.
 */
export function shiftingVertexCover(
  nodes: readonly NetworkNode[],
  options: ShiftingOptions = {},
): VertexCover & ShiftingProof {
  nodes = toNodes(nodes);
  options = readOptions(options);
  const scheme = new Scheme(nodes, options);
  const { k, graph, weights } = scheme;
  let cover = new Uint8Array(weights.length);
  let squaresWeight = Infinity;
  let boundSum = 0;
  for (const shift of scheme.shifts) {
    const { copies, originals } = splitAtLines(scheme, shift);
    const copyWeights = Float64Array.from(originals, (node) => weights[node]);
    const spare = scheme.solveSquares(copies, copyWeights);
    const needed = spare.chosen.map((isSpare) => 1 - isSpare);
    boundSum += weightOf(needed, copyWeights) - (spare.upperBound - spare.weight);
    const union = new Uint8Array(weights.length);
    originals.forEach((node, copy) => (union[node] |= needed[copy]));
    const weight = weightOf(union, weights);
    if (weight < squaresWeight) [cover, squaresWeight] = [union, weight];
  }

  const outside = cover.map((isUsed) => 1 - isUsed);
  for (const node of [...weights.keys()].sort((a, b) => weights[b] - weights[a])) {
    chooseIfFree(graph, outside, node);
  }
  const weight = weightOf(
    outside.map((isOutside) => 1 - isOutside),
    weights,
  );
  // Over all shifts, each node of the optimum has at most (k + 1)² copies.
  const lowerBound = Math.min(
    weight,
    scheme.tighten(Math.max(0, boundSum) / (k + 1) ** 2, 'lower'),
  );
  return {
    nodes: graph.ids.filter((_, node) => !outside[node]),
    weight,
    lowerBound,
    optimal: weight === lowerBound,
    squaresWeight,
    guaranteed: scheme.exact,
  };
}

/** Gives each disk a copy for every square of its level that holds one of its edges. */
function splitAtLines(
  { graph, disks }: Scheme,
  shift: Shift,
): { copies: Graph; originals: number[] } {
  const copyAt = new Int32Array(QUARTERS * disks.length).fill(-1);
  const originals: number[] = [];
  const pairs: number[] = [];
  for (let node = 0; node < disks.length; node++) {
    for (const other of neighborsOf(graph, node)) {
      if (other < node) continue;
      const point = commonPoint(disks[node], disks[other]);
      for (const end of [node, other]) {
        const slot = QUARTERS * end + quarterOf(disks[end], point, shift);
        if (copyAt[slot] < 0) copyAt[slot] = originals.push(end) - 1;
        pairs.push(copyAt[slot]);
      }
    }
  }
  return {
    copies: graphFromPairs(
      originals.map((_, copy) => String(copy)),
      pairs,
    ),
    originals,
  };
}

/** A point in both of two disks that meet. Their edge belongs to the squares around it. */
function commonPoint(a: Disk, b: Disk): [number, number] {
  const share = a.radiusM === 0 ? 0 : a.radiusM / (a.radiusM + b.radiusM);
  return [a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)];
}

function quarterOf({ hits }: Disk, point: readonly number[], shift: Shift): number {
  const isBeyond = (axis: number): boolean =>
    hits[axis]?.shift === shift[axis] && point[axis] > hits[axis].atM;
  return Number(isBeyond(0)) + 2 * Number(isBeyond(1));
}
