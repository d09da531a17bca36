import { requirePairs, type PairLimit } from '../model/instance.js';
import { createScan } from '../model/metric.js';
import { Radius } from '../model/radius.js';
import { raise } from '../model/site-model.js';
import type { Site } from '../problem.js';
import { reachOf, roundRadius, type Protocol } from './protocol.js';

const LIMIT: PairLimit = {
  pairs: 3_000_000,
  advice:
    'that is the limit of the simulation, so lower the opening costs or use the default search',
};
/** Covers rounding, and a radius that rounding tips into the next power. */
const MARGIN = 1 + 1e-6;

/**
 * For each node, the measured distances to the nodes within its reach: farther ones cannot sway it.
 * Each node has a phase, and the sum of two phases fixes the pair's error, the same both ways.
 */
export function survey(
  site: Site,
  protocol: Required<Protocol>,
  phases: readonly number[],
): Map<string, number>[] {
  const { nodes } = site;
  const { exponent, measurementError } = protocol;
  const worstError = measurementError ** (1 / exponent);
  const scan = createScan(site);
  let pairs = 0;
  return nodes.map(({ openingCost }, node) => {
    const heard = new Map<string, number>();
    if (openingCost === Infinity) return heard;
    const radius = new Radius(openingCost);
    let reach = Infinity;
    scan(node, (other, distance) => {
      if (reach === Infinity && !radius.add(raise(distance, exponent), nodes[other].demand ?? 1)) {
        reach =
          MARGIN *
          reachOf(roundRadius(MARGIN * measurementError * radius.value, protocol), protocol);
      }
      if (distance > reach * worstError) return false;
      const measured = distance * worstError ** (2 * ((phases[node] + phases[other]) % 1) - 1);
      // A path's length depends in its last digits on the end that it is summed from.
      if (other !== node && measured <= reach) heard.set(nodes[other].id, Math.fround(measured));
      return true;
    });
    requirePairs((pairs += heard.size), LIMIT);
    return heard;
  });
}
