import { requirePoint, type Point } from './point.js';

/**
 * Points sorted into square cells. The cells wrap around one table, so that an outlier or a long
 * corridor costs no memory; cells that share a slot only add candidates.
 */
export interface PointGrid {
  /** Slot `i` holds places `starts[i]` up to `starts[i + 1] - 1`. The count is a power of two. */
  readonly starts: Int32Array;
  /** From a cell's slot to that of the cell above it. The cell to its right is in the next slot. */
  readonly rowStride: number;
  /** The most points in one slot. */
  readonly fullestSlot: number;
  /** The index of the point at each place. */
  readonly indices: Int32Array;
  /** x, y and z of the point at each place. */
  readonly coordinates: Float64Array;
}

/** Rows this share of the table apart spread evenly, however many there are. */
const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;
/** With cell numbers below 2³⁰, rounding moves a point by far less than this margin. */
const CELL_MARGIN = 1 + 1e-5;
const MAX_CELL_NUMBER = 2 ** 30;
const MIN_SLOTS = 64;

/** A grid in which points at most `radiusM` apart lie in the same or in touching cells. */
export function createPointGrid(points: readonly Point[], radiusM: number): PointGrid {
  const count = points.length;
  let farthestM = 0;
  for (let index = 0; index < count; index++) {
    const point = requirePoint(points[index], index);
    farthestM = Math.max(farthestM, Math.abs(point.x), Math.abs(point.y));
  }
  const cellM = Math.max(radiusM * CELL_MARGIN, farthestM / MAX_CELL_NUMBER, Number.MIN_VALUE);
  const slotCount = 2 ** Math.ceil(Math.log2(Math.max(MIN_SLOTS, count)));
  const rowStride = Math.round(slotCount * GOLDEN_SECTION) | 1;

  const slots = new Int32Array(count);
  const starts = new Int32Array(slotCount + 1);
  for (let index = 0; index < count; index++) {
    const { x, y } = points[index];
    const rowStart = Math.imul(Math.floor(y / cellM), rowStride);
    slots[index] = (rowStart + Math.floor(x / cellM)) & (slotCount - 1);
    starts[slots[index]]++;
  }
  const fullestSlot = starts.reduce((most, size) => Math.max(most, size));
  for (let slot = 0; slot < slotCount; slot++) starts[slot + 1] += starts[slot];

  const indices = new Int32Array(count);
  const coordinates = new Float64Array(3 * count);
  for (let index = count - 1; index >= 0; index--) {
    const { x, y, z = 0 } = points[index];
    const place = --starts[slots[index]];
    indices[place] = index;
    coordinates[3 * place] = x;
    coordinates[3 * place + 1] = y;
    coordinates[3 * place + 2] = z;
  }
  return { starts, rowStride, fullestSlot, indices, coordinates };
}
