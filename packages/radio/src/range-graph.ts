import { InputError, quote } from '@motewise/core';
import { createPointIndex, distance, withinRange } from '@motewise/geometry';
import { graphFromPairs, type Graph } from '@motewise/graph';
import { conflictsAmong } from './beacon-conflicts.js';
import type { Ranges } from './range-links.js';
import {
  BEACON_RULE,
  radius,
  RANGE_MODELS,
  RULES,
  type RangeModel,
  type Rule,
  type SharesVictim,
} from './range-models.js';
import { withRanges, type RangedNode } from './ranged-nodes.js';
import { type NodeRow } from './rows.js';
import { unitDiskGraph } from './unit-disk-graph.js';
import { withWeights } from './weights.js';

/** Takes about 600 MB while the graph is built. */
const MAX_EDGES = 20_000_000;

/** One of Li and Wang's five graphs of nodes that each have their own two ranges. */
export function rangeGraph(
  nodes: readonly NodeRow[],
  model: RangeModel,
  ranges: Ranges = {},
): Graph {
  if (!RANGE_MODELS.includes(model)) {
    const reason = `must be one of ${RANGE_MODELS.join(', ')}; found ${quote(String(model))}`;
    throw new InputError(reason, { item: 'model' });
  }
  const ranged = withRanges(nodes, ranges);
  const first = sharedBy(ranged);
  if (!first || model === 'interference') return graphByRule(ranged, RULES[model]);
  const rangeM = model === 'disk' ? first.rangeM + radius(first) : RULES[model].reachM(first);
  return unitDiskGraph(ranged, rangeM);
}

/**
 * Joins the nodes that cannot send a beacon together (Wan and others, 2009): they are within each
 * other's range, or a third node is within range of one and is disturbed by the other.
 */
export function interferenceTopology(nodes: readonly NodeRow[], ranges: Ranges = {}): Graph {
  const ranged = withRanges(nodes, ranges);
  const first = sharedBy(ranged);
  if (!first) return graphByRule(ranged, BEACON_RULE);
  const neighbors = unitDiskGraph(ranged, first.rangeM);
  const heard = radius(first) === first.rangeM ? neighbors : unitDiskGraph(ranged, radius(first));
  return withWeights(conflictsAmong(neighbors, heard, heard), ranged);
}

/** A node whose ranges all others share, which lets the faster unit-disk graph do the work. */
function sharedBy(nodes: readonly RangedNode[]): RangedNode | undefined {
  const [first] = nodes;
  const isAlike = (node: RangedNode): boolean =>
    node.rangeM === first.rangeM && radius(node) === radius(first);
  return nodes.every(isAlike) ? first : undefined;
}

function graphByRule(nodes: readonly RangedNode[], { reachM, joins }: Rule): Graph {
  const index = createPointIndex(nodes);
  const audiences = new Map<RangedNode, RangedNode[]>();

  function disturbsAudience(sender: RangedNode, rival: RangedNode): boolean {
    let audience = audiences.get(sender);
    if (!audience) {
      audience = index.within(sender, sender.rangeM).map((at) => nodes[at]);
      audiences.set(sender, audience);
    }
    return audience.some(
      (node) =>
        node !== sender && node !== rival && withinRange(distance(node, rival), radius(rival)),
    );
  }
  const victim: SharesVictim = (a, b) => disturbsAudience(a, b) || disturbsAudience(b, a);

  const pairs: number[] = [];
  nodes.forEach((node, at) => {
    for (const near of index.within(node, reachM(node))) {
      const other = nodes[near];
      // Each pair is judged once, from its larger end, so one large disk widens only its own query.
      if ((reachM(other) - reachM(node) || near - at) >= 0) continue;
      if (joins(node, other, distance(node, other), victim)) pairs.push(at, near);
    }
    if (pairs.length <= 2 * MAX_EDGES) return;
    throw new InputError(`has more than the limit of ${MAX_EDGES} edges; use a shorter range`, {
      item: 'graph',
    });
  });
  const ids = nodes.map((node) => node.id);
  return withWeights(graphFromPairs(ids, pairs), nodes);
}
