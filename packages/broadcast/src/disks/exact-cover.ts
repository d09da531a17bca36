import { DiskTree, NONE } from './disk-tree.js';
import { bisect } from './envelope.js';
import { PointTree } from './point-tree.js';
import { borderEntry } from './quadrant.js';
import type { Spot } from './unit-plane.js';

/** The disks that reach into the quadrant, by where they enter it and then by where they leave. */
function inBorderOrder(centers: readonly Spot[]): number[] {
  const crossing = centers.flatMap((center, disk) => {
    const entry = borderEntry(center);
    // Seen in the mirror, the way out is the way in.
    const mirrored = borderEntry({ x: center.y, y: center.x }) ?? Math.PI / 2;
    return entry === undefined ? [] : [{ disk, entry, exit: -mirrored }];
  });
  return crossing.sort((a, b) => a.entry - b.entry || a.exit - b.exit).map(({ disk }) => disk);
}

/** Algorithm 3 of Călinescu, Măndoiu, Wan and Zelikovsky: the fewest disks for one quadrant. */
export function exactCover(centers: readonly Spot[], spots: readonly Spot[]): number[] {
  const order = inBorderOrder(centers);
  if (order.length === 0) return [];
  const disks = order.map((disk) => ({ ...centers[disk] }));
  const diskTree = new DiskTree(disks);
  const points = spots
    .map((spot) => ({ spot, first: diskTree.first(spot), last: diskTree.last(spot) }))
    .filter(({ first }) => first !== NONE)
    .sort((a, b) => a.first - b.first);
  const pointTree = new PointTree(points.map(({ spot }) => spot));
  const endOfRun = (disk: number): number =>
    bisect(0, points.length, (at) => points[at].first > disk);

  const chosen: number[] = [];
  let covered = 0;
  for (const point of [...points.keys()].sort((a, b) => points[a].last - points[b].last)) {
    if (point < covered) continue;
    const { spot, last } = points[point];
    // A disk is passed over if it misses a point that disks on both sides of it cover.
    let disk = last;
    while (!pointTree.coversAll(disks[disk], covered, endOfRun(disk))) {
      const earlier = diskTree.last(spot, disk);
      if (earlier === NONE) break;
      disk = earlier;
    }
    chosen.push(order[disk]);
    covered = endOfRun(disk);
  }
  return chosen;
}
