import { InputError } from '@motewise/core';
import type { PointGrid } from './point-grid.js';

/** 400 MB of result. */
const MAX_PAIRS = 50_000_000;

/** How many other points are near the one at each place of the grid. Tests each pair once. */
export function countNear(grid: PointGrid, squaredM: number): Int32Array {
  const { starts, rowStride, indices } = grid;
  const lastSlot = starts.length - 2;
  const counts = new Int32Array(indices.length);
  let pairs = 0;
  /** Slots in a row hold one stretch of places, or two where they wrap around the table. */
  function countInSlots(place: number, from: number, lastCell: number): void {
    const end = starts[(lastCell & lastSlot) + 1];
    if (lastCell <= lastSlot) pairs += countAmong(grid, squaredM, counts, place, from, end);
    else {
      pairs += countAmong(grid, squaredM, counts, place, from, indices.length);
      pairs += countAmong(grid, squaredM, counts, place, 0, end);
    }
  }

  for (let slot = 0; slot <= lastSlot; slot++) {
    const aboveLeft = (slot + rowStride - 1) & lastSlot;
    for (let place = starts[slot]; place < starts[slot + 1]; place++) {
      countInSlots(place, place + 1, slot + 1);
      countInSlots(place, starts[aboveLeft], aboveLeft + 2);
      if (pairs <= MAX_PAIRS) continue;
      throw new InputError(`joins more than the limit of ${MAX_PAIRS} pairs; use a shorter one`, {
        item: 'range',
      });
    }
  }
  return counts;
}

function countAmong(
  { coordinates }: PointGrid,
  squaredM: number,
  counts: Int32Array,
  place: number,
  from: number,
  end: number,
): number {
  const x = coordinates[3 * place];
  const y = coordinates[3 * place + 1];
  const z = coordinates[3 * place + 2];
  let count = 0;
  for (let other = from; other < end; other++) {
    const dx = coordinates[3 * other] - x;
    const dy = coordinates[3 * other + 1] - y;
    const dz = coordinates[3 * other + 2] - z;
    const isNear = +(dx * dx + dy * dy + dz * dz <= squaredM);
    counts[other] += isNear;
    count += isNear;
  }
  counts[place] += count;
  return count;
}
