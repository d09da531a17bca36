import { neighborsOf } from '@motewise/graph';
import FlatQueue from 'flatqueue';
import { NO_PARENT, type Parents, type Task } from './task.js';

interface Move {
  readonly ratio: number;
  readonly senders: readonly number[];
}

/**
 * Algorithm 1 of Bar-Noy, Basu, Johnson and Ramanathan. A node of the tree sends to all its
 * neighbors outside it, and one of those may send on: whichever costs least for each node gained.
 */
export function greedyTree({ graph, root, costs: { total } }: Task): Parents {
  const count = graph.ids.length;
  const parents = new Int32Array(count).fill(NO_PARENT);
  const isReached = (node: number): boolean => node === root || parents[node] !== NO_PARENT;
  const outside = (node: number): Int32Array =>
    neighborsOf(graph, node).filter((other) => !isReached(other));
  const nearTo = new Int32Array(count).fill(-1);

  function bestMove(sender: number): Move | undefined {
    const first = outside(sender);
    if (first.length === 0) return undefined;
    for (const node of first) nearTo[node] = sender;
    let best = { ratio: total[first.length] / first.length, senders: [sender] };
    for (const next of first) {
      let gained = 0;
      for (const node of neighborsOf(graph, next))
        if (nearTo[node] !== sender && !isReached(node)) gained++;
      const ratio = (total[first.length] + total[gained]) / (first.length + gained);
      if (ratio < best.ratio) best = { ratio, senders: [sender, next] };
    }
    return best;
  }

  const queue = new FlatQueue<Move>();
  const current = new Map<number, Move | undefined>();
  function refresh(sender: number): void {
    const move = bestMove(sender);
    current.set(sender, move);
    if (move) queue.push(move, move.ratio);
  }

  refresh(root);
  for (let move = queue.pop(); move; move = queue.pop()) {
    if (current.get(move.senders[0]) !== move) continue;
    const touched = new Set<number>();
    for (const sender of move.senders) {
      for (const node of outside(sender)) {
        parents[node] = sender;
        touched.add(node);
        for (const other of neighborsOf(graph, node)) touched.add(other);
      }
    }
    for (const node of [...touched]) {
      if (!isReached(node)) for (const other of neighborsOf(graph, node)) touched.add(other);
    }
    for (const node of touched) if (isReached(node)) refresh(node);
  }
  return parents;
}
