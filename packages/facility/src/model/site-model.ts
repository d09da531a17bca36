import type { Site } from '../problem.js';
import { requirePairs, type Costs, type PairLimit } from './instance.js';
import { ListBuilder, type Lists } from './lists.js';
import { createScan } from './metric.js';
import type { Scan } from './scan.js';
import { Radius } from './radius.js';

const ROUNDING = 1 + 1e-9;

/** Calling `Math.pow` for nothing would double the time of a scan. */
export function raise(distance: number, exponent: number): number {
  return exponent === 1 ? distance : distance ** exponent;
}

function findRadii(site: Site, scan: Scan, limit: PairLimit): Float64Array {
  const { nodes, exponent = 1 } = site;
  let pairs = 0;
  return Float64Array.from(nodes, ({ openingCost }, node) => {
    const radius = new Radius(openingCost);
    scan(node, (other, distance) => {
      pairs++;
      return radius.add(raise(distance, exponent), nodes[other].demand ?? 1);
    });
    requirePairs(pairs, limit);
    return radius.value;
  });
}

/**
 * A node with no facility within twice its radius would pay for itself by opening, so no optimum
 * serves a client from farther than that. With a count, there is no such limit.
 */
function findOffers(site: Site, scan: Scan, reaches: Float64Array, limit: PairLimit): Lists {
  const { nodes, exponent = 1, count } = site;
  const offers = new ListBuilder();
  const mayOpen = Uint8Array.from(nodes, ({ openingCost }) => Number(openingCost < Infinity));
  const candidates = mayOpen.reduce((sum, may) => sum + may, 0);
  if (count !== undefined) requirePairs(candidates * nodes.length, limit);
  nodes.forEach(({ demand = 1 }, client) => {
    let farthest = Infinity;
    let unseen = candidates;
    scan(client, (node, distance) => {
      if (distance > farthest * ROUNDING) return false;
      if (!mayOpen[node]) return unseen > 0;
      if (count === undefined) farthest = Math.min(farthest, distance + reaches[node]);
      offers.add(node, demand * raise(distance, exponent));
      return --unseen > 0;
    });
    offers.endList();
    requirePairs(offers.size, limit);
  });
  return offers.finish();
}

export function siteModel(site: Site, limit: PairLimit): Costs {
  const { nodes, exponent = 1 } = site;
  const ids = nodes.map(({ id }) => id);
  const scan = createScan(site);
  const radii =
    site.count === undefined ? findRadii(site, scan, limit) : new Float64Array(ids.length);
  const reaches = radii.map((radius) => 2 * radius ** (1 / exponent));

  function nearestOpen(source: number, open: Uint8Array, farthest: number): [number, number] {
    let found: [number, number] = [-1, Infinity];
    scan(source, (node, distance) => {
      if (distance > farthest) return false;
      if (open[node]) found = [node, distance];
      return !open[node];
    });
    return found;
  }

  return {
    facilityIds: ids,
    clientIds: ids,
    offers: findOffers(site, scan, reaches, limit),
    serve(client, open) {
      const [facility, distance] = nearestOpen(client, open, Infinity);
      return [facility, (nodes[client].demand ?? 1) * raise(distance, exponent)];
    },
    radiusOf: (node) => radii[node],
    isShadowed: (node, _, open) => nearestOpen(node, open, reaches[node])[0] >= 0,
  };
}
