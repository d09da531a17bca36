import { arcAt, envelopeOf, mergeEnvelopes, type Curves, type Envelope } from './envelope.js';
import { bearing, radialCurves } from './quadrant.js';
import { covers, type Spot } from './unit-plane.js';

export const NONE = -1;
const LEAF_SIZE = 16;

interface Branch {
  readonly low: number;
  readonly high: number;
  readonly skyline: Envelope;
  readonly halves?: readonly [Branch, Branch];
}

function grow(curves: Curves, low: number, high: number): Branch {
  if (high - low <= LEAF_SIZE) return { low, high, skyline: envelopeOf(curves, low, high) };
  const middle = (low + high) >>> 1;
  const halves = [grow(curves, low, middle), grow(curves, middle, high)] as const;
  return {
    low,
    high,
    halves,
    skyline: mergeEnvelopes(curves, halves[0].skyline, halves[1].skyline),
  };
}

/**
 * A range tree over a list of disks, at least one. Each branch keeps the skyline of its disks, so one
 * bisection tells whether any of them covers a point. O(n log n) to build, O(log² n) to ask.
 */
export class DiskTree {
  private readonly root: Branch;

  constructor(private readonly centers: readonly Spot[]) {
    this.root = grow(radialCurves(centers), 0, centers.length);
  }

  /** The first disk that covers a point, or `NONE`. */
  first(point: Spot): number {
    return this.find(this.root, point, Infinity, 0);
  }

  /** The last disk before `end` that covers a point, or `NONE`. */
  last(point: Spot, end = Infinity): number {
    return this.find(this.root, point, end, 1);
  }

  private find(branch: Branch, point: Spot, end: number, preferred: 0 | 1): number {
    const { low, high, skyline, halves } = branch;
    if (low >= end || !covers(this.centers[skyline.disks[arcAt(skyline, bearing(point))]], point))
      return NONE;
    if (halves) {
      const found = this.find(halves[preferred], point, end, preferred);
      return found === NONE ? this.find(halves[1 - preferred], point, end, preferred) : found;
    }
    const stop = Math.min(high, end);
    for (let step = 0; step < stop - low; step++) {
      const disk = preferred === 0 ? low + step : stop - 1 - step;
      if (covers(this.centers[disk], point)) return disk;
    }
    return NONE;
  }
}
