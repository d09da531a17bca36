import type * as ColoringPackage from '@motewise/coloring';
import { InputError, quote, type SearchOptions } from '@motewise/core';
import type { Problem } from '../input/graph-input.js';

export interface ColorAnswer {
  readonly colors: Record<string, number>;
  readonly count: number;
  readonly lowerBound: number;
  readonly optimal: boolean;
  readonly clique: readonly string[];
  /** Of a simulation. */
  readonly slots?: number;
  readonly transmissions?: number;
  readonly valid?: boolean;
}

type Algorithm = (
  coloring: typeof ColoringPackage,
  problem: Problem,
  options: SearchOptions,
) => ColorAnswer | Promise<ColorAnswer>;

/** Any range will do where no edge has a length. */
const SHORTEST_RANGE_M = 1e-9;

/** Nodes within the longest edge of each other all get different colors, so every edge is served. */
function sinr(powerControl: boolean): Algorithm {
  return async ({ colorGraph, sinrColoring }, { graph, nodes }, options) => {
    const { neighborsOf } = await import('@motewise/graph');
    const points = nodes.map(({ id, x, y, z = 0 }) => {
      if (x !== undefined && y !== undefined) return { id, x, y, z };
      throw new InputError('has no position, which SINR needs', { item: `node ${quote(id)}` });
    });
    let rangeM = SHORTEST_RANGE_M;
    points.forEach(({ x, y, z }, node) => {
      for (const other of neighborsOf(graph, node)) {
        const end = points[other];
        rangeM = Math.max(rangeM, Math.hypot(end.x - x, end.y - y, end.z - z));
      }
    });
    const run = sinrColoring(points, { ...options, rangeM, powerControl });
    const { lowerBound, clique } = colorGraph(graph, { effort: 0.05 });
    return { ...run, lowerBound, clique, optimal: run.valid && run.count === lowerBound };
  };
}

export const COLOR_ALGORITHMS = {
  default: ({ colorGraph }, { graph }, options) => colorGraph(graph, options),
  'smallest-last': ({ smallestLastColoring }, { graph }) => smallestLastColoring(graph),
  dsatur: ({ dsaturColoring }, { graph }) => dsaturColoring(graph),
  strip: ({ stripColoring }, { disks, model }) => {
    const nodes = disks('--algorithm strip');
    if (model === 'beacon') return stripColoring(nodes);
    throw new InputError('colors the beacon model only', { item: '--algorithm strip' });
  },
  'sinr-uniform': sinr(false),
  'sinr-power-control': sinr(true),
} satisfies Record<string, Algorithm>;
