import { DisjointSets } from '@motewise/graph';
import type { Arcs } from './arcs.js';

const SILENT = -1;

/** Levels that only rise, and the components that they make. */
export class Growth {
  /** The cost of each node's level. */
  readonly paid: Int32Array;
  readonly components: DisjointSets;

  constructor(private readonly arcs: Arcs) {
    this.paid = new Int32Array(arcs.nodeCount).fill(SILENT);
    this.components = new DisjointSets(arcs.nodeCount);
  }

  /** A node that must be raised pays its whole interference, not the increase. */
  price(arc: number): number {
    const { from, cost } = this.arcs;
    return cost[arc] > this.paid[from[arc]] ? cost[arc] : 0;
  }

  /** Raises both ends of a link, and tells `onReach` of each node that one of them now reaches. */
  link(arc: number, onReach?: (node: number) => void): void {
    const { offsets, from, to, reverse, cost } = this.arcs;
    const { paid } = this;
    for (const end of [arc, reverse[arc]]) {
      const node = from[end];
      if (cost[end] <= paid[node]) continue;
      paid[node] = cost[end];
      for (let each = offsets[node]; each < offsets[node + 1] && cost[each] <= paid[node]; each++) {
        if (cost[reverse[each]] <= paid[to[each]]) this.components.join(node, to[each]);
        onReach?.(to[each]);
      }
    }
  }
}
