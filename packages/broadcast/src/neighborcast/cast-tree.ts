import { neighborsOf } from '@motewise/graph';
import { childCounts, NO_PARENT, treeCost, type Parents, type Task } from './task.js';

/** A broadcast tree whose changes can be taken back. */
export class CastTree {
  readonly parents: Parents;
  readonly children: Int32Array;
  cost: number;
  /** The nodes visited so far. */
  steps = 0;
  /** A node and its former parent, for each change since `commit`. */
  private readonly log: number[] = [];

  constructor(
    private readonly task: Task,
    start: Parents,
  ) {
    this.parents = start.slice();
    this.children = childCounts(start);
    this.cost = treeCost(task, start);
  }

  /** Whether `sender` gets the message without `node`. */
  canServe(sender: number, node: number): boolean {
    for (; sender !== NO_PARENT; sender = this.parents[sender], this.steps++) {
      if (sender === node) return false;
    }
    return true;
  }

  move(node: number, sender: number): void {
    this.log.push(node, this.parents[node]);
    this.attach(node, sender);
  }

  /** Has a node serve every neighbor that it can. Returns the senders that lose receivers. */
  takeNeighbors(sender: number): Set<number> {
    const losers = new Set<number>();
    for (const node of neighborsOf(this.task.graph, sender)) {
      if (this.parents[node] === sender || !this.canServe(sender, node)) continue;
      losers.add(this.parents[node]);
      this.move(node, sender);
    }
    return losers;
  }

  /** Hands each of a sender's receivers to the busiest other sender, if all can go and it costs no more. */
  dissolve(sender: number): void {
    const { graph } = this.task;
    const { parents, children } = this;
    const [mark, cost] = [this.log.length, this.cost];
    for (let at = graph.offsets[sender]; at < graph.offsets[sender + 1]; at++) {
      const node = graph.targets[at];
      if (parents[node] !== sender) continue;
      let [best, most] = [NO_PARENT, 0];
      for (let near = graph.offsets[node]; near < graph.offsets[node + 1]; near++) {
        const other = graph.targets[near];
        if (other === sender || children[other] <= most || !this.canServe(other, node)) continue;
        best = other;
        most = children[other];
      }
      this.steps += graph.offsets[node + 1] - graph.offsets[node];
      if (best === NO_PARENT) return this.undo(mark);
      this.move(node, best);
    }
    if (this.cost > cost) this.undo(mark);
  }

  commit(): void {
    this.log.length = 0;
  }

  undo(mark = 0): void {
    const { log } = this;
    for (let at = log.length - 2; at >= mark; at -= 2) this.attach(log[at], log[at + 1]);
    log.length = mark;
  }

  private attach(node: number, sender: number): void {
    const { parents, children } = this;
    const { total } = this.task.costs;
    this.cost -= total[children[parents[node]]] - total[--children[parents[node]]];
    this.cost -= total[children[sender]] - total[++children[sender]];
    parents[node] = sender;
    this.steps += 8;
  }
}
