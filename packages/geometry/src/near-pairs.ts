import { requireNumber } from '@motewise/core';
import { CellBlock } from './cell-block.js';
import { countNear } from './count-near.js';
import { createPointGrid, type PointGrid } from './point-grid.js';
import { RANGE_SLACK, type Point } from './point.js';

/** The points near point `i` are `targets[offsets[i]]` up to `targets[offsets[i + 1] - 1]`, ascending. */
export interface NearPairs {
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
}

/** Small enough to stay in the cache. */
const BUFFER_LENGTH = 2048;

/**
 * For every point, the others at most `radiusM` away, in O(points + pairs) on the plane.
 * Works cell by cell, so that the points being compared are side by side in memory.
 */
export function nearPairs(points: readonly Point[], radiusM: number): NearPairs {
  requireNumber(radiusM, 'radiusM', { min: 0 });
  const grid = createPointGrid(points, radiusM);
  const { indices } = grid;
  const squaredM = (radiusM * RANGE_SLACK) ** 2;
  const lengths = countNear(grid, squaredM);
  const offsets = new Int32Array(points.length + 1);
  for (let place = 0; place < indices.length; place++) offsets[indices[place] + 1] = lengths[place];
  for (let index = 0; index < indices.length; index++) offsets[index + 1] += offsets[index];
  const pairs = { offsets, targets: new Int32Array(offsets[points.length]) };
  fillRows(grid, squaredM, lengths, pairs);
  return pairs;
}

/** Rows wait in a buffer, as scattered writes cost far less when they come together. */
function fillRows(grid: PointGrid, squaredM: number, lengths: Int32Array, pairs: NearPairs): void {
  const { starts, indices } = grid;
  const { offsets, targets } = pairs;
  const block = new CellBlock(grid);
  const buffer = new Int32Array(BUFFER_LENGTH + block.capacity);
  const rowStarts = new Int32Array(indices.length);
  for (let place = 0; place < indices.length; place++) rowStarts[place] = offsets[indices[place]];
  let flushed = 0;
  let used = 0;

  function flush(): void {
    // Writing only the ends of each row first lets their cache misses overlap.
    for (let from = 0, place = flushed; from < used; from += lengths[place++]) {
      if (lengths[place] === 0) continue;
      targets[rowStarts[place]] = targets[rowStarts[place] + lengths[place] - 1] = 0;
    }
    for (let from = 0; from < used; flushed++) {
      const end = rowStarts[flushed] + lengths[flushed];
      for (let to = rowStarts[flushed]; to < end; to++) targets[to] = buffer[from++];
    }
    used = 0;
  }

  for (let slot = 0; slot + 1 < starts.length; slot++) {
    if (starts[slot] < starts[slot + 1]) block.load(slot);
    for (let place = starts[slot]; place < starts[slot + 1]; place++) {
      used = block.collect(place, squaredM, buffer, used);
      if (used >= BUFFER_LENGTH) flush();
    }
  }
  flush();
}
