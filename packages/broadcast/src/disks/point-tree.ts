import { covers, type Spot } from './unit-plane.js';

const LEAF_SIZE = 16;

interface Branch {
  readonly low: number;
  readonly high: number;
  /** A disk that covers the corners of their convex hull covers all the points. */
  readonly corners: readonly Spot[];
  readonly halves?: readonly [Branch, Branch];
}

/** Andrew's monotone chain. */
function convexHull(points: readonly Spot[]): Spot[] {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  if (sorted.length < 3) return sorted;
  return [sorted, sorted.toReversed()].flatMap((side) => {
    const chain: Spot[] = [];
    for (const next of side) {
      while (chain.length >= 2) {
        const [a, b] = [chain[chain.length - 2], chain[chain.length - 1]];
        if ((b.x - a.x) * (next.y - a.y) > (b.y - a.y) * (next.x - a.x)) break;
        chain.pop();
      }
      chain.push(next);
    }
    return chain.slice(1);
  });
}

function grow(points: readonly Spot[], low: number, high: number): Branch {
  if (high - low <= LEAF_SIZE) return { low, high, corners: points.slice(low, high) };
  const middle = (low + high) >>> 1;
  const halves = [grow(points, low, middle), grow(points, middle, high)] as const;
  return { low, high, halves, corners: convexHull(halves[0].corners.concat(halves[1].corners)) };
}

/** A range tree over a list of points that asks whether a disk covers a run of them. */
export class PointTree {
  private readonly root: Branch;

  constructor(private readonly points: readonly Spot[]) {
    this.root = grow(points, 0, points.length);
  }

  /** Whether the disk covers the points from `start` to `end - 1`. */
  coversAll(center: Spot, start: number, end: number, branch = this.root): boolean {
    const { low, high, corners, halves } = branch;
    if (end <= low || high <= start) return true;
    const isCovered = (point: Spot): boolean => covers(center, point);
    if (start <= low && high <= end) return corners.every(isCovered);
    if (halves) return halves.every((half) => this.coversAll(center, start, end, half));
    return this.points.slice(Math.max(low, start), Math.min(high, end)).every(isCovered);
  }
}
