import type { Site, SiteNode } from '../problem.js';
import { createScan } from './metric.js';

const PATCH_NODES = 256;

/** The same site with its nodes listed patch by patch, which keeps a search in the processor's cache. */
export function inPatches(site: Site): Site {
  const scan = createScan(site);
  const nodes = new Set<SiteNode>();
  site.nodes.forEach((center, at) => {
    if (nodes.has(center)) return;
    let seen = 0;
    scan(at, (node) => {
      nodes.add(site.nodes[node]);
      return ++seen < PATCH_NODES;
    });
  });
  return { ...site, nodes: [...nodes] };
}
