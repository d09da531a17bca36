import type { Graph } from '@motewise/graph';

export const UNCOLORED = -1;

/** Gives each node of `order` in turn the lowest color that none of its neighbors has. */
export function firstFit(
  { ids, offsets, targets }: Graph,
  order: Int32Array,
  colors: Int32Array = new Int32Array(ids.length).fill(UNCOLORED),
): Int32Array {
  // Shifted by one, so that uncolored neighbors need no test.
  const takenAtTurn = new Int32Array(ids.length + 2).fill(-1);
  for (let turn = 0; turn < order.length; turn++) {
    const node = order[turn];
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      takenAtTurn[colors[targets[at]] + 1] = turn;
    }
    let color = 0;
    while (takenAtTurn[color + 1] === turn) color++;
    colors[node] = color;
  }
  return colors;
}
