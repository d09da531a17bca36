import type { Random } from '@motewise/core';
import { totalCost, type Arcs, type Forest } from './arcs.js';
import { NO_ARC, rootForest } from './rooted-forest.js';

/** Longer cycles are rare, and take most of the time. */
const MAX_CLIMB = 400;

/** A forest that changes by taking a link in and dropping another from the cycle that it closes. */
export class SwapTree {
  total: number;
  /** The nodes visited so far. */
  steps = 0;
  /** Each node's dearest arc in use, and the next; `NO_ARC` where it has none. */
  readonly top: Int32Array;
  private readonly second: Int32Array;
  private readonly inUse: Uint8Array;
  private readonly upArc: Int32Array;
  private readonly parent: Int32Array;
  private readonly visited: Float64Array;
  private visit = 0;

  constructor(
    private readonly arcs: Arcs,
    forest: Forest,
    private readonly random: Random,
  ) {
    this.total = totalCost(arcs, forest);
    this.upArc = rootForest(arcs, forest).upArc;
    this.parent = this.upArc.map((arc, node) => (arc === NO_ARC ? node : arcs.to[arc]));
    this.top = new Int32Array(arcs.nodeCount).fill(NO_ARC);
    this.second = this.top.slice();
    this.inUse = new Uint8Array(arcs.to.length);
    this.visited = new Float64Array(arcs.nodeCount);
    for (const arc of forest) for (const end of [arc, arcs.reverse[arc]]) this.add(end);
  }

  forest(): Forest {
    return [...this.upArc].filter((arc) => arc !== NO_ARC);
  }

  /** What a link would add to the total before another is dropped; Infinity if it is in use. */
  rise(arc: number): number {
    if (this.inUse[arc]) return Infinity;
    return this.riseAt(arc) + this.riseAt(this.arcs.reverse[arc]);
  }

  /** Takes a link in, and drops the one that saves the most, if that is at least `neededSaving`. */
  swap(arc: number, neededSaving: number): void {
    const { from, to, reverse } = this.arcs;
    const meeting = this.meet(from[arc], to[arc]);
    if (meeting < 0) return;
    let [bestScore, bestNode, bestEnd] = [-1, 0, arc];
    for (let side = 0, end = arc; side < 2; side++, end = reverse[arc]) {
      for (let node = from[end]; node !== meeting; node = this.parent[node]) {
        const up = this.upArc[node];
        const saving = this.savingAt(up, arc) + this.savingAt(reverse[up], arc);
        if (saving < neededSaving || saving + 1 <= bestScore) continue;
        const score = saving + this.random.float();
        if (score > bestScore) [bestScore, bestNode, bestEnd] = [score, node, end];
      }
    }
    if (bestScore < 0) return;
    this.total += this.rise(arc) - Math.floor(bestScore);
    this.rehang(bestEnd, bestNode);
  }

  private costOf(arc: number): number {
    return arc === NO_ARC ? 0 : this.arcs.cost[arc];
  }

  private riseAt(arc: number): number {
    return Math.max(0, this.arcs.cost[arc] - this.costOf(this.top[this.arcs.from[arc]]));
  }

  /** What the sender of `dropped` saves, once the link of `added` is in. */
  private savingAt(dropped: number, added: number): number {
    const { from, to, reverse, cost } = this.arcs;
    const node = from[dropped];
    if (this.top[node] !== dropped) return 0;
    let kept = this.costOf(this.second[node]);
    if (node === from[added]) kept = Math.max(kept, cost[added]);
    if (node === to[added]) kept = Math.max(kept, cost[reverse[added]]);
    return Math.max(0, cost[dropped] - kept);
  }

  /** The lowest common ancestor, or -1 if it is too far up or there is none. */
  private meet(a: number, b: number): number {
    const { parent, visited } = this;
    const visit = ++this.visit;
    visited[a] = visited[b] = visit;
    for (let climbed = 0; climbed < MAX_CLIMB; climbed++) {
      this.steps++;
      if (parent[a] !== a) {
        a = parent[a];
        if (visited[a] === visit) return a;
        visited[a] = visit;
      } else if (parent[b] === b) break;
      const other = a;
      a = b;
      b = other;
    }
    return -1;
  }

  /** Hangs the sender of `arc` from it, and turns the path around up to `last`, whose link goes. */
  private rehang(arc: number, last: number): void {
    const { from, to, reverse } = this.arcs;
    this.add(arc);
    this.add(reverse[arc]);
    this.remove(this.upArc[last]);
    this.remove(reverse[this.upArc[last]]);
    for (let up = arc; ;) {
      const node = from[up];
      const former = this.upArc[node];
      this.upArc[node] = up;
      this.parent[node] = to[up];
      if (node === last) return;
      up = reverse[former];
    }
  }

  private add(arc: number): void {
    const node = this.arcs.from[arc];
    this.inUse[arc] = 1;
    this.second[node] = Math.max(this.second[node], Math.min(this.top[node], arc));
    this.top[node] = Math.max(this.top[node], arc);
  }

  private remove(arc: number): void {
    const node = this.arcs.from[arc];
    this.inUse[arc] = 0;
    if (arc < this.second[node]) return;
    if (arc === this.top[node]) this.top[node] = this.second[node];
    const first = this.arcs.offsets[node];
    let below = this.second[node] - 1;
    while (below >= first && !this.inUse[below]) below--;
    this.second[node] = below >= first ? below : NO_ARC;
  }
}
