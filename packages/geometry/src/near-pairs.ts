import { InputError, requireNumber } from '@motewise/core';
import { CellBlock } from './cell-block.js';
import { createPointGrid, type PointGrid } from './point-grid.js';
import { RANGE_SLACK, type Point } from './point.js';

/** The points near point `i` are `targets[offsets[i]]` up to `targets[offsets[i + 1] - 1]`, ascending. */
export interface NearPairs {
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
}

/** 400 MB of result, and as much again while it is built. */
const MAX_PAIRS = 50_000_000;

/** The rows of all points, one after the other in the grid's order, cut into chunks between rows. */
interface Rows {
  readonly chunks: readonly Int32Array[];
  readonly lengths: Int32Array;
}

/**
 * For every point, the others at most `radiusM` away, in O(points + pairs) on the plane.
 * Works cell by cell, so that the points being compared are side by side in memory.
 */
export function nearPairs(points: readonly Point[], radiusM: number): NearPairs {
  requireNumber(radiusM, 'radiusM', { min: 0 });
  const grid = createPointGrid(points, radiusM);
  return inPointOrder(findRows(grid, radiusM), grid.indices);
}

function findRows(grid: PointGrid, radiusM: number): Rows {
  const { starts, indices } = grid;
  const squaredM = (radiusM * RANGE_SLACK) ** 2;
  const block = new CellBlock(grid);
  const lengths = new Int32Array(indices.length);
  const chunks: Int32Array[] = [];
  let chunk = new Int32Array(0);
  let used = 0;
  let total = 0;
  for (let slot = 0; slot + 1 < starts.length; slot++) {
    if (starts[slot] < starts[slot + 1]) block.load(slot);
    for (let place = starts[slot]; place < starts[slot + 1]; place++) {
      if (used + block.size > chunk.length) {
        chunks.push(chunk.subarray(0, used));
        [chunk, used] = [new Int32Array(4 * indices.length), 0];
      }
      lengths[place] = block.collect(place, squaredM, chunk, used) - used;
      used += lengths[place];
      total += lengths[place];
      if (total <= 2 * MAX_PAIRS) continue;
      throw new InputError(`joins more than the limit of ${MAX_PAIRS} pairs; use a shorter one`, {
        item: 'range',
      });
    }
  }
  return { chunks: [...chunks, chunk.subarray(0, used)], lengths };
}

/** A pass of its own, in which the scattered writes overlap in time and so cost a quarter as much. */
function inPointOrder({ chunks, lengths }: Rows, indices: Int32Array): NearPairs {
  const count = indices.length;
  const offsets = new Int32Array(count + 1);
  for (let place = 0; place < count; place++) offsets[indices[place] + 1] = lengths[place];
  for (let index = 0; index < count; index++) offsets[index + 1] += offsets[index];
  const starts = new Int32Array(count);
  for (let place = 0; place < count; place++) starts[place] = offsets[indices[place]];

  const targets = new Int32Array(offsets[count]);
  let place = 0;
  for (const chunk of chunks) {
    for (let from = 0; from < chunk.length; place++) {
      const end = starts[place] + lengths[place];
      for (let to = starts[place]; to < end; to++) targets[to] = chunk[from++];
    }
  }
  return { offsets, targets };
}
