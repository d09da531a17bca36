import { createPointIndex, distance, type Point } from '@motewise/geometry';
import FlatQueue from 'flatqueue';
import type { SiteNode } from '../problem.js';
import type { Scan } from './scan.js';

const SAMPLES = 15;

/** The median distance from a few points to the nearest that lies elsewhere. */
function typicalGap(points: readonly Point[]): number {
  const gaps = Array.from({ length: SAMPLES }, (_, sample) => {
    const from = points[Math.floor((sample * points.length) / SAMPLES)];
    return points.reduce((least, to) => Math.min(least, distance(from, to) || Infinity), Infinity);
  });
  return gaps.sort((a, b) => a - b)[SAMPLES >> 1];
}

/** Searches ever wider rings, so the work is in proportion to the nodes visited. */
export function straightScan(nodes: readonly SiteNode[]): Scan {
  const points = nodes.map(({ x = 0, y = 0, z = 0 }) => ({ x, y, z }));
  const index = createPointIndex(points);
  const firstRadius = 4 * typicalGap(points);
  const queue = new FlatQueue<number>();
  const lastScan = new Int32Array(points.length);
  let scans = 0;

  return (source, visit) => {
    if (!visit(source, 0)) return;
    lastScan[source] = ++scans;
    queue.clear();
    const center = points[source];
    for (let radius = firstRadius, seen = 1; seen < points.length; radius *= 2) {
      const isWide = 4 * seen > points.length || radius === Infinity;
      for (const node of isWide ? points.keys() : index.within(center, radius)) {
        if (lastScan[node] === scans) continue;
        lastScan[node] = scans;
        queue.push(node, distance(center, points[node]));
        seen++;
      }
      while (queue.length > 0) {
        const gap = queue.peekValue() as number;
        if (!visit(queue.pop() as number, gap)) return;
      }
    }
  };
}
