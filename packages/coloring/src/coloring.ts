import type { Graph } from '@motewise/graph';

/** A coloring with its proof. JSON and `postMessage` carry all of it but `colorByIndex`. */
export interface Coloring {
  /** Each node's color, from 0 to `count - 1`. Built on first use. */
  readonly colors: Record<string, number>;
  /** The same in the order of `graph.ids`, which is much cheaper on a large graph. */
  readonly colorByIndex: Int32Array;
  readonly count: number;
  /** No coloring has fewer colors: the clique's size, or more after an exhaustive search. */
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** Nodes that are all adjacent to each other. */
  readonly clique: string[];
}

export function countColors(colors: Int32Array): number {
  let highest = -1;
  for (let node = 0; node < colors.length; node++) highest = Math.max(highest, colors[node]);
  return highest + 1;
}

export function toColoring(
  { ids }: Graph,
  colorByIndex: Int32Array,
  clique: readonly number[],
  lowerBound = clique.length,
): Coloring {
  const count = countColors(colorByIndex);
  let colors: Record<string, number> | undefined;
  const coloring: Coloring = {
    get colors() {
      return (colors ??= Object.fromEntries(ids.map((id, node) => [id, colorByIndex[node]])));
    },
    colorByIndex,
    count,
    lowerBound,
    optimal: count === lowerBound,
    clique: clique.toSorted((a, b) => a - b).map((node) => ids[node]),
  };
  return Object.defineProperty(coloring, 'colorByIndex', { enumerable: false });
}
