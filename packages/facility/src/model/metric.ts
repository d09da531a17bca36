import type { Site } from '../problem.js';
import { pathScan } from './path-scan.js';
import { straightScan } from './straight-scan.js';

/** Visits `source` and then the nodes that it can reach, nearest first, until `visit` returns false. */
export type Scan = (source: number, visit: (node: number, distance: number) => boolean) => void;

export function createScan({ nodes, links }: Site): Scan {
  return links ? pathScan(nodes, links) : straightScan(nodes);
}
