import FlatQueue from 'flatqueue';
import type { Arcs, Forest } from './arcs.js';
import { bestStar, type Leaf, type Star } from './best-star.js';
import { Growth } from './growth.js';
import { affordableForest } from './spanning-tree.js';

/**
 * Joins components by the star with the least cost per node, until one is left (Moscibroda and
 * Wattenhofer, 2005, Algorithm 1). A center's star gets cheaper only when it or a leaf is raised,
 * so the others wait in a queue at their last known ratio.
 */
export function connectByStars(arcs: Arcs): Forest {
  const { nodeCount, offsets, to, reverse } = arcs;
  const growth = new Growth(arcs);
  const { components } = growth;

  function starAt(center: number): Star | undefined {
    const own = components.find(center);
    const leaves: Leaf[] = [];
    for (let arc = offsets[center]; arc < offsets[center + 1]; arc++) {
      const component = components.find(to[arc]);
      if (component === own) continue;
      leaves.push({
        component,
        arc,
        centerCost: growth.price(arc),
        cost: growth.price(reverse[arc]),
      });
    }
    return bestStar(leaves, 1);
  }

  const queue = new FlatQueue<number>();
  const queuedAt = new Float64Array(nodeCount);
  function enqueue(center: number, star = starAt(center)): void {
    queuedAt[center] = star?.ratio ?? Infinity;
    if (star) queue.push(center, star.ratio);
  }
  for (let node = 0; node < nodeCount; node++) enqueue(node);

  while (queue.length > 0) {
    const ratio = queue.peekValue() ?? 0;
    const center = queue.pop() ?? 0;
    if (ratio !== queuedAt[center]) continue;
    const star = starAt(center);
    if (!star || star.ratio > ratio) {
      enqueue(center, star);
      continue;
    }
    const changed = new Set([center]);
    for (const { arc } of star.leaves) {
      changed.add(to[arc]);
      growth.link(arc, (node) => changed.add(node));
    }
    for (const node of changed) enqueue(node);
  }
  return affordableForest(arcs, growth.paid);
}
