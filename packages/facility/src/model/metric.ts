import type { Site } from '../problem.js';
import { pathScan } from './path-scan.js';
import type { Scan } from './scan.js';
import { straightScan } from './straight-scan.js';

export function createScan({ nodes, links }: Site): Scan {
  return links ? pathScan(nodes, links) : straightScan(nodes);
}
