import { createRandom, InputError } from '@motewise/core';
import { findOverlaps } from './crossings.js';
import { heightsAt, type Point, type Shape } from './shape.js';

const MAX_CELLS = 30_000_000;
/** The scene is within 1 of the origin. */
const FAR = 3;

const CLEARANCE = 0.03;

/** The middle of a gap; in the open, a place near the one border. */
export function wayBetween(low: number, high: number): number {
  if (low === -FAR && high < FAR) return high - CLEARANCE;
  return high === FAR && low > -FAR ? low + CLEARANCE : (low + high) / 2;
}

/** A cell, and the gap through which it is entered from the side. */
export interface Door {
  readonly cell: number;
  readonly point: Point;
}

/**
 * The plane, cut upright wherever a border starts, ends or crosses another. Within a slab the borders
 * lie one above the other. Border `2n` is the bottom of shape `n`, and `2n + 1` its top.
 */
export class Slabs {
  readonly cellCount: number;
  private readonly cuts: number[];
  /** Each slab has one cell more than borders; `firstCell` numbers them from the bottom up. */
  private readonly firstCell = [0];
  private readonly borders: Int32Array[] = [];
  /** By slab and cell: a fingerprint of the shapes that the cell is in. */
  private readonly marks: Int32Array[] = [];

  constructor(
    private readonly shapes: readonly Shape[],
    included: readonly Point[],
  ) {
    const crossings = findOverlaps(shapes).flatMap(({ points }) => points.map(({ x }) => x));
    const ends = [-FAR, FAR, ...included.flatMap(({ x }) => [x - 1, x + 1])];
    this.cuts = [
      ...new Set([...ends, ...shapes.flatMap(({ left, right }) => [left, right]), ...crossings]),
    ].sort((a, b) => a - b);
    const random = createRandom(1);
    const keys = shapes.map(() => 1 + random.int(2 ** 31 - 1));
    const waiting = [...shapes.keys()].sort((a, b) => shapes[b].left - shapes[a].left);
    const heights = new Float64Array(2 * shapes.length);
    let open: number[] = [];
    for (let slab = 0; slab < this.cuts.length - 1; slab++) {
      const [left, middle] = [this.cuts[slab], (this.cuts[slab] + this.cuts[slab + 1]) / 2];
      for (
        let shape = waiting.at(-1);
        shape !== undefined && shapes[shape].left <= left;
        shape = waiting.at(-1)
      ) {
        open.push(2 * shape, 2 * shape + 1);
        waiting.pop();
      }
      open = open.filter((border) => shapes[border >> 1].right > left);
      for (const border of open)
        if (border % 2 === 0) heights.set(heightsAt(shapes[border >> 1], middle), border);
      open.sort((a, b) => heights[a] - heights[b] || a - b);
      const marks = new Int32Array(open.length + 1);
      open.forEach((border, at) => (marks[at + 1] = marks[at] ^ keys[border >> 1]));
      this.borders.push(Int32Array.from(open));
      this.marks.push(marks);
      if (
        this.firstCell[this.firstCell.push(this.firstCell[slab] + marks.length) - 1] > MAX_CELLS
      ) {
        throw new InputError(
          `cut the plane into more than ${MAX_CELLS} cells, which is the limit`,
          { item: 'sensors' },
        );
      }
    }
    this.cellCount = this.firstCell[this.firstCell.length - 1];
  }

  cellAt({ x, y }: Point): number {
    const slab = this.cuts.findLastIndex((cut) => cut <= x);
    return (
      this.firstCell[slab] +
      this.borders[slab].filter((border) => this.heightOf(border, x) < y).length
    );
  }

  /** The borders below and above a cell, where it has them. */
  bordersOf(cell: number): [below: number | undefined, above: number | undefined] {
    const slab = this.slabOf(cell);
    const level = cell - this.firstCell[slab];
    return [this.borders[slab][level - 1], this.borders[slab][level]];
  }

  /** From the bottom of a cell to its top, at `x`. */
  spanAt(cell: number, x: number): [number, number] {
    const [below, above] = this.bordersOf(cell);
    return [
      below === undefined ? -FAR : this.heightOf(below, x),
      above === undefined ? FAR : this.heightOf(above, x),
    ];
  }

  /** The cells beside one that can be reached without crossing a border. Fingerprints rule out what rounding lets through. */
  doorsOf(cell: number): Door[] {
    const slab = this.slabOf(cell);
    const mark = this.marks[slab][cell - this.firstCell[slab]];
    const doors: Door[] = [];
    for (const [beside, x] of [
      [slab - 1, this.cuts[slab]],
      [slab + 1, this.cuts[slab + 1]],
    ]) {
      const borders = this.borders[beside] as Int32Array | undefined;
      if (!borders) continue;
      const [bottom, top] = this.spanAt(cell, x);
      // One cut adds or takes few borders, so the search starts at the same level.
      let level = Math.min(borders.length, cell - this.firstCell[slab]);
      while (level > 0 && this.heightOf(borders[level - 1], x) > bottom) level--;
      for (let low = bottom; low < top && level <= borders.length; level++) {
        const high = Math.min(top, level < borders.length ? this.heightOf(borders[level], x) : FAR);
        if (high > low && this.marks[beside][level] === mark)
          doors.push({
            cell: this.firstCell[beside] + level,
            point: { x, y: wayBetween(low, high) },
          });
        low = Math.max(low, high);
      }
    }
    return doors;
  }

  private heightOf(border: number, x: number): number {
    return heightsAt(this.shapes[border >> 1], x)[border & 1];
  }

  private slabOf(cell: number): number {
    let slab = 0;
    for (let step = 2 ** 25; step >= 1; step /= 2)
      if (this.firstCell[slab + step] <= cell) slab += step;
    return slab;
  }
}
