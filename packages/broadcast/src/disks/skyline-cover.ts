import { arcAt, bisect, envelopeOf } from './envelope.js';
import { bearing, radialCurves, reach } from './quadrant.js';
import { covers, type Spot } from './unit-plane.js';

/** The fewest places that hit every interval, given each one's last place, in O(n log n). */
export function hitIntervals(
  lasts: readonly number[],
  holds: (interval: number, place: number) => boolean,
): number[] {
  const chosen: number[] = [];
  for (const interval of [...lasts.keys()].sort((a, b) => lasts[a] - lasts[b])) {
    const latest = chosen.at(-1);
    if (latest === undefined || !holds(interval, latest)) chosen.push(lasts[interval]);
  }
  return chosen;
}

/** Algorithm 2 of Călinescu, Măndoiu, Wan and Zelikovsky: at most twice the fewest disks. */
export function skylineCover(centers: readonly Spot[], points: readonly Spot[]): number[] {
  if (centers.length === 0) return [];
  const { disks, ends } = envelopeOf(radialCurves(centers), 0, centers.length);
  // A disk reaches farthest toward its own center. Arcs that stay inside the unit disk cover nothing.
  const outer = [...disks.keys()].filter((arc) => {
    const [center, start] = [centers[disks[arc]], ends[arc - 1] ?? 0];
    const peak = Math.max(start, Math.min(ends[arc], bearing(center)));
    return [start, peak, ends[arc]].some((at) => reach(center, at) > 1);
  });
  if (outer.length === 0) return [];
  const skyline = { disks: outer.map((arc) => disks[arc]), ends: outer.map((arc) => ends[arc]) };

  const holds = (point: number, arc: number): boolean =>
    covers(centers[skyline.disks[arc]], points[point]);
  const lasts = points.map((spot, point) => {
    const above = arcAt(skyline, bearing(spot));
    return bisect(above + 1, outer.length, (arc) => !holds(point, arc)) - 1;
  });
  return hitIntervals(lasts, holds).map((arc) => skyline.disks[arc]);
}
