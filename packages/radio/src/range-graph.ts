import { InputError, quote } from '@motewise/core';
import { createPointIndex, distance, withinRange } from '@motewise/geometry';
import { graphFromPairs, type Graph } from '@motewise/graph';
import type { NetworkNode } from './network.js';
import type { Ranges } from './range-links.js';
import { withRanges, type RangedNode } from './ranged-nodes.js';
import { unitDiskGraph } from './unit-disk-graph.js';

/** Li and Wang's MCG, MG, CG, IG and DG. Each graph holds all edges of the one before it. */
export const RANGE_MODELS = [
  'mutual-communication',
  'mutual-inclusion',
  'conflict',
  'interference',
  'disk',
] as const;

export type RangeModel = (typeof RANGE_MODELS)[number];

/** Whether a third node is within range of one of the two and is disturbed by the other. */
type SharesVictim = (a: RangedNode, b: RangedNode) => boolean;

interface Rule {
  /** No edge is longer than this, for the larger of its two ends. */
  readonly reachM: (node: RangedNode) => number;
  readonly joins: (a: RangedNode, b: RangedNode, apartM: number, victim: SharesVictim) => boolean;
}

const communicate = (a: RangedNode, b: RangedNode, apartM: number): boolean =>
  withinRange(apartM, Math.min(a.rangeM, b.rangeM));
const conflict = (a: RangedNode, b: RangedNode, apartM: number): boolean =>
  withinRange(apartM, Math.max(a.interferenceRangeM, b.interferenceRangeM));
const disksMeet = (a: RangedNode, b: RangedNode, apartM: number): boolean =>
  withinRange(apartM, Math.max(a.rangeM + b.interferenceRangeM, a.interferenceRangeM + b.rangeM));

const radius = (node: RangedNode): number => node.interferenceRangeM;
const diameter = (node: RangedNode): number => 2 * node.interferenceRangeM;

const RULES: Record<RangeModel, Rule> = {
  'mutual-communication': { reachM: (node) => node.rangeM, joins: communicate },
  'mutual-inclusion': {
    reachM: radius,
    joins: (a, b, apartM) => withinRange(apartM, Math.min(radius(a), radius(b))),
  },
  conflict: { reachM: radius, joins: conflict },
  interference: {
    reachM: diameter,
    joins: (a, b, apartM, victim) =>
      conflict(a, b, apartM) || (disksMeet(a, b, apartM) && victim(a, b)),
  },
  disk: { reachM: diameter, joins: disksMeet },
};

const BEACON_RULE: Rule = {
  reachM: diameter,
  joins: (a, b, apartM, victim) =>
    communicate(a, b, apartM) || (disksMeet(a, b, apartM) && victim(a, b)),
};

/** Takes about 600 MB while the graph is built. */
const MAX_EDGES = 20_000_000;

/** One of Li and Wang's five graphs of nodes that each have their own two ranges. */
export function rangeGraph(
  nodes: readonly NetworkNode[],
  model: RangeModel,
  ranges: Ranges = {},
): Graph {
  if (!RANGE_MODELS.includes(model)) {
    const reason = `must be one of ${RANGE_MODELS.join(', ')}; found ${quote(String(model))}`;
    throw new InputError(reason, { item: 'model' });
  }
  const ranged = withRanges(nodes, ranges);
  const [first] = ranged;
  const isUniform = ranged.every(
    (node) => node.rangeM === first.rangeM && radius(node) === radius(first),
  );
  if (ranged.length === 0 || !isUniform || model === 'interference') {
    return graphByRule(ranged, RULES[model]);
  }
  const rangeM = model === 'disk' ? first.rangeM + radius(first) : RULES[model].reachM(first);
  return unitDiskGraph(ranged, rangeM);
}

/**
 * Joins the nodes that cannot send a beacon together (Wan and others, 2009): they are within each
 * other's range, or a third node is within range of one and is disturbed by the other.
 */
export function interferenceTopology(nodes: readonly NetworkNode[], ranges: Ranges = {}): Graph {
  return graphByRule(withRanges(nodes, ranges), BEACON_RULE);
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
  return graphFromPairs(
    nodes.map((node) => node.id),
    pairs,
  );
}
