import type { Budget, Random } from '@motewise/core';
import { connectedComponents, hopCounts, type Component, type Graph } from '@motewise/graph';

/**
 * Cuts a connected graph into compact, connected blocks of at most `maxSize` nodes, by cutting
 * across its longest extent again and again. Each call cuts in other places. Once the budget
 * is gone it cuts no further.
 */
export function cutIntoBlocks(
  graph: Graph,
  maxSize: number,
  random: Random,
  budget: Budget,
): Component[] {
  const nodes = Int32Array.from(graph.ids.keys());
  if (nodes.length <= maxSize || budget.fraction() >= 1) return [{ graph, nodes }];
  const fromStart = hopCounts(graph, random.int(nodes.length));
  const fromEnd = hopCounts(graph, farthest(fromStart));
  const fromOtherEnd = hopCounts(graph, farthest(fromEnd));
  const along = fromEnd.map((hops, node) => hops - fromOtherEnd[node]);
  nodes.sort((a, b) => along[a] - along[b] || fromStart[a] - fromStart[b]);

  const blockCount = Math.ceil(nodes.length / maxSize);
  const room = blockCount * maxSize - nodes.length;
  const near = new Set(nodes.subarray(0, Math.floor(blockCount / 2) * maxSize - random.int(room)));
  return [true, false]
    .flatMap((side) => connectedComponents(graph, (node) => near.has(node) === side))
    .flatMap((part) =>
      cutIntoBlocks(part.graph, maxSize, random, budget).map((block) => ({
        graph: block.graph,
        nodes: block.nodes.map((node) => part.nodes[node]),
      })),
    );
}

function farthest(hops: Int32Array): number {
  return hops.reduce((best, count, node) => (count > hops[best] ? node : best), 0);
}
