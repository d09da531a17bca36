import { requireNumber } from '@motewise/core';
import { nearPairs, type Point } from '@motewise/geometry';
import { requireDistinctIds, type Graph } from '@motewise/graph';
import type { NetworkNode } from './network.js';
import { requirePlaced } from './ranged-nodes.js';
import { toNodes, type NodeRow } from './rows.js';
import { withWeights } from './weights.js';

/**
 * Joins the nodes that are at most `rangeM` apart, whatever ranges they have themselves.
 * It builds no link objects, and so serves for millions of nodes.
 */
export function unitDiskGraph(rows: readonly NodeRow[], rangeM: number): Graph {
  const nodes = toNodes(rows);
  requireNumber(rangeM, 'range', { min: 0 });
  const ids = nodes.map((node) => requirePlaced(node).id);
  requireDistinctIds(ids);
  return withWeights(
    { ids, ...nearPairs(nodes as readonly (NetworkNode & Point)[], rangeM) },
    nodes,
  );
}
