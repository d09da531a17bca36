import type { Arcs, Forest } from './arcs.js';

export const NO_ARC = -1;

export interface RootedForest {
  /** Each node's arc to its parent, or `NO_ARC`. */
  readonly upArc: Int32Array;
  /** Parents come before their children. */
  readonly order: readonly number[];
}

export function rootForest({ nodeCount, from, to, reverse }: Arcs, forest: Forest): RootedForest {
  const leaving = Array.from({ length: nodeCount }, (): number[] => []);
  for (const arc of forest) {
    leaving[from[arc]].push(arc);
    leaving[to[arc]].push(reverse[arc]);
  }
  const upArc = new Int32Array(nodeCount).fill(NO_ARC);
  const order: number[] = [];
  for (let root = 0; root < nodeCount; root++) {
    if (upArc[root] !== NO_ARC) continue;
    for (let head = order.push(root) - 1; head < order.length; head++) {
      for (const arc of leaving[order[head]]) {
        if (arc === upArc[order[head]]) continue;
        upArc[to[arc]] = reverse[arc];
        order.push(to[arc]);
      }
    }
  }
  return { upArc, order };
}
