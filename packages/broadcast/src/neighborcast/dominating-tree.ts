import { DisjointSets, neighborsOf } from '@motewise/graph';
import FlatQueue from 'flatqueue';
import { breadthFirstTree, type Parents, type Task } from './task.js';

/**
 * Guha and Khuller's second algorithm for a connected dominating set, which is within ln(degree) + 3
 * of the smallest. A piece is an undominated node or a component of senders. It adds the sender
 * that removes the most pieces, and then joins the components through one or two more nodes each.
 */
export function dominatingTree(task: Task): Parents {
  const { graph, root } = task;
  const count = graph.ids.length;
  const sends = new Uint8Array(count);
  /** A sender at or next to each node, or -1. */
  const dominator = new Int32Array(count).fill(-1);
  const components = new DisjointSets(count);

  function addSender(node: number): void {
    sends[node] = 1;
    dominator[node] = node;
    for (const other of neighborsOf(graph, node)) {
      if (sends[other]) components.join(node, other);
      else if (dominator[other] < 0) dominator[other] = node;
    }
  }

  function piecesRemoved(node: number): number {
    const pieces = new Set(dominator[node] < 0 ? [node] : []);
    for (const other of neighborsOf(graph, node)) {
      if (sends[other] || dominator[other] < 0) pieces.add(components.find(other));
    }
    return sends[node] ? 0 : pieces.size - 1;
  }

  addSender(root);
  const queue = new FlatQueue<number>();
  const enqueue = (node: number): void => queue.push(node, -piecesRemoved(node));
  for (let node = 0; node < count; node++) enqueue(node);
  while ((queue.peekValue() ?? 0) < 0) {
    const promised = -(queue.peekValue() ?? 0);
    const node = queue.pop() ?? 0;
    if (piecesRemoved(node) < promised) {
      enqueue(node);
      continue;
    }
    addSender(node);
    for (const other of neighborsOf(graph, node)) enqueue(other);
  }

  for (let node = 0; node < count; node++) {
    for (const other of neighborsOf(graph, node)) {
      if (components.find(dominator[node]) === components.find(dominator[other])) continue;
      addSender(node);
      addSender(other);
    }
  }
  return breadthFirstTree(task, (node) => sends[node] === 1);
}
