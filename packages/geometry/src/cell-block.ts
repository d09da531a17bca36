import type { PointGrid } from './point-grid.js';

const CELLS = 9;

/** The points of a cell and of the eight around it, copied side by side by ascending index. */
export class CellBlock {
  /** No block holds more points. */
  readonly capacity: number;
  private size = 0;
  private readonly indices: Int32Array;
  private readonly coordinates: Float64Array;
  private places: Int32Array;
  private merged: Int32Array;
  /** Where each cell's points end in `places`. */
  private readonly runEnds = new Int32Array(CELLS);

  constructor(private readonly grid: PointGrid) {
    const capacity = Math.min(grid.indices.length, CELLS * grid.fullestSlot);
    this.capacity = capacity;
    this.indices = new Int32Array(capacity);
    this.coordinates = new Float64Array(3 * capacity);
    this.places = new Int32Array(capacity);
    this.merged = new Int32Array(capacity);
  }

  /** Sorting a block once spares sorting the result for each point of its cell. */
  load(slot: number): void {
    const { starts, rowStride, indices, coordinates } = this.grid;
    const lastSlot = starts.length - 2;
    let size = 0;
    let runs = 0;
    for (let row = slot - rowStride; row <= slot + rowStride; row += rowStride) {
      for (let cell = row - 1; cell <= row + 1; cell++) {
        const end = starts[(cell & lastSlot) + 1];
        for (let place = starts[cell & lastSlot]; place < end; place++) this.places[size++] = place;
        this.runEnds[runs++] = size;
      }
    }
    this.size = size;
    for (let width = 1; width < CELLS; width *= 2) this.mergeRuns(width);
    for (let at = 0; at < size; at++) {
      const place = this.places[at];
      this.indices[at] = indices[place];
      this.coordinates[3 * at] = coordinates[3 * place];
      this.coordinates[3 * at + 1] = coordinates[3 * place + 1];
      this.coordinates[3 * at + 2] = coordinates[3 * place + 2];
    }
  }

  /**
   * Writes the other points near the one at `place` from `near[start]` on, and returns where they
   * end. Needs room for the whole block.
   */
  collect(place: number, squaredM: number, near: Int32Array, start: number): number {
    const { indices, coordinates, size, grid } = this;
    const own = grid.indices[place];
    const x = grid.coordinates[3 * place];
    const y = grid.coordinates[3 * place + 1];
    const z = grid.coordinates[3 * place + 2];
    let end = start;
    for (let at = 0; at < size; at++) {
      const dx = coordinates[3 * at] - x;
      const dy = coordinates[3 * at + 1] - y;
      const dz = coordinates[3 * at + 2] - z;
      const other = indices[at];
      // No branch: the processor would guess a third of them wrong.
      near[end] = other;
      end += +(dx * dx + dy * dy + dz * dz <= squaredM) & +(other !== own);
    }
    return end;
  }

  /** One pass of a merge sort, over runs of `width` cells each. */
  private mergeRuns(width: number): void {
    const { places, merged, runEnds } = this;
    const { indices } = this.grid;
    let size = 0;
    for (let run = 0; run < CELLS; run += 2 * width) {
      const middle = runEnds[Math.min(run + width, CELLS) - 1];
      const end = runEnds[Math.min(run + 2 * width, CELLS) - 1];
      let left = size;
      let right = middle;
      while (left < middle && right < end) {
        const takesLeft = +(indices[places[left]] < indices[places[right]]);
        merged[size++] = places[right + takesLeft * (left - right)];
        left += takesLeft;
        right += 1 - takesLeft;
      }
      while (left < middle) merged[size++] = places[left++];
      while (right < end) merged[size++] = places[right++];
    }
    this.places = merged;
    this.merged = places;
  }
}
