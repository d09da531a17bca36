import { DiskTree, NONE } from './disk-tree.js';
import { exactCover } from './exact-cover.js';
import type { QuadrantSolver } from './quadrant.js';
import { skylineCover } from './skyline-cover.js';
import { covers, RANGE_SLACK, turning, type Spot } from './unit-plane.js';

export type ForwardingMethod = 'skyline' | 'quadrant-exact';

/** Each method, and how many times the fewest disks it may use in a quadrant. */
export const METHODS: Record<ForwardingMethod, { solve: QuadrantSolver; ratio: number }> = {
  skyline: { solve: skylineCover, ratio: 2 },
  'quadrant-exact': { solve: exactCover, ratio: 1 },
};

export interface Neighborhood<Place extends Spot> {
  readonly source: Spot;
  /** The nodes within range of the source. */
  readonly neighbors: readonly Place[];
  /** The nodes to reach through them. */
  readonly twoHop: readonly Place[];
  readonly rangeM: number;
}

export interface QuadrantCover {
  /** Indices of neighbors. */
  readonly sets: number[];
  readonly lowerBound: number;
  /** Indices of the two-hop nodes that no neighbor reaches. */
  readonly uncovered: number[];
}

const QUARTER = Math.PI / 2;
/** Up to this many chosen disks, trying each on each point is quicker than a tree. */
const FEW_DISKS = 32;

/** The turn of the axes that keeps them farthest from every point. */
function clearAxis(angles: readonly number[]): number {
  const folded = new Float64Array(angles.map((angle) => (angle + 2 * Math.PI) % QUARTER)).sort();
  let [axis, widest] = [0, -1];
  folded.forEach((angle, at) => {
    const gap = (folded[at + 1] ?? folded[0] + QUARTER) - angle;
    if (gap > widest) [axis, widest] = [angle + gap / 2, gap];
  });
  return axis;
}

function missTest(centers: readonly Spot[]): (point: Spot) => boolean {
  const isMissed = (point: Spot): boolean => !centers.some((center) => covers(center, point));
  if (centers.length <= FEW_DISKS) return isMissed;
  const tree = new DiskTree(centers);
  return (point) => tree.first(point) === NONE && isMissed(point);
}

/** Algorithm 1 of Călinescu, Măndoiu, Wan and Zelikovsky: covers the four quadrants one by one. */
export function coverByQuadrants(
  neighborhood: Neighborhood<Spot>,
  method: ForwardingMethod,
): QuadrantCover {
  const { source, neighbors, twoHop } = neighborhood;
  const { solve, ratio } = METHODS[method];
  const unitM = neighborhood.rangeM * RANGE_SLACK;
  const toUnits = ({ x, y }: Spot): Spot => ({
    x: (x - source.x) / unitM,
    y: (y - source.y) / unitM,
  });
  const [near, far] = [neighbors.map(toUnits), twoHop.map(toUnits)];
  const angles = far.map(({ x, y }) => Math.atan2(y, x));
  const axis = clearAxis(angles);
  const quadrants: number[][] = [[], [], [], []];
  angles.forEach((angle, point) =>
    quadrants[Math.floor((angle - axis) / QUARTER + 8) % 4].push(point),
  );

  const chosen = new Set<number>();
  const uncovered: number[] = [];
  const needs = quadrants.map((members, quadrant) => {
    if (members.length === 0) return 0;
    const turn = turning(axis + quadrant * QUARTER);
    const [centers, points] = [near.map(turn), members.map((point) => turn(far[point]))];
    const disks = solve(centers, points);
    for (const disk of disks) chosen.add(disk);
    const isMissed = missTest(disks.map((disk) => centers[disk]));
    // Rounding can decide a tie two ways. What it leaves uncovered takes any disk that serves.
    for (const [at, point] of points.entries()) {
      if (!isMissed(point)) continue;
      const disk = centers.findIndex((center) => covers(center, point));
      if (disk >= 0) chosen.add(disk);
      else if (uncovered.push(members[at]) > FEW_DISKS) break;
    }
    return Math.ceil(disks.length / ratio);
  });
  // A disk serves at most three of the quadrants.
  const lowerBound = Math.max(...needs, Math.ceil(needs.reduce((sum, need) => sum + need) / 3));
  return { sets: [...chosen].sort((a, b) => a - b), lowerBound, uncovered };
}
