import type { Budget } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { degree } from '../estimate/survey.js';
import type { LengthGraph } from './length-graph.js';

const GREEDY_STARTS = 8;

/** A core that grows and shrinks by one node, and knows how far it is from dominating. */
class GrowingCore {
  readonly nodes: number[] = [];
  /** The neighbors in the core that the other nodes still lack, in all. */
  lacking: number;
  private readonly counts: Int32Array;
  private readonly isMember: Uint8Array;

  constructor(
    private readonly graph: LengthGraph,
    private readonly isClique: boolean,
  ) {
    this.counts = new Int32Array(graph.ids.length);
    this.isMember = new Uint8Array(graph.ids.length);
    this.lacking = graph.dimensions * graph.ids.length;
  }

  /** The nodes that may join: adjacent to all for a clique, else to one on the line and two in the plane. */
  candidates(): number[] {
    const needed = this.isClique
      ? this.nodes.length
      : Math.min(this.nodes.length, this.graph.dimensions);
    return [...this.graph.ids.keys()].filter(
      (node) => !this.isMember[node] && this.counts[node] >= needed,
    );
  }

  gain(node: number): number {
    const { dimensions, offsets, targets } = this.graph;
    let gain = Math.max(0, dimensions - this.counts[node]);
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      if (!this.isMember[targets[edge]] && this.counts[targets[edge]] < dimensions) gain++;
    }
    return gain;
  }

  push(node: number): void {
    this.lacking -= this.gain(node);
    this.isMember[node] = 1;
    this.nodes.push(node);
    for (const other of neighborsOf(this.graph, node)) this.counts[other]++;
  }

  pop(): void {
    const [node] = this.nodes.splice(-1);
    this.isMember[node] = 0;
    for (const other of neighborsOf(this.graph, node)) this.counts[other]--;
    this.lacking += this.gain(node);
  }
}

function greedyCore(
  graph: LengthGraph,
  isClique: boolean,
  start: number,
  budget: Budget,
): number[] | undefined {
  const core = new GrowingCore(graph, isClique);
  for (let options = [start]; options.length > 0 && core.lacking > 0; options = core.candidates()) {
    if (!budget.spend(graph.ids.length + graph.targets.length)) return undefined;
    const gains = options.map((node) => core.gain(node));
    core.push(options[gains.reduce((best, gain, at) => (gain > gains[best] ? at : best), 0)]);
  }
  return core.lacking === 0 ? core.nodes : undefined;
}

/**
 * A dominating core: the smallest, as in Corollary 4.6, if the budget lasts, and else the best found.
 * `isExhaustive` tells whether the search ended, so that no core means there is none.
 */
export function findCore(
  graph: LengthGraph,
  isClique: boolean,
  budget: Budget,
): { core?: number[]; isExhaustive: boolean } {
  const byDegree = [...graph.ids.keys()].sort((a, b) => degree(graph, b) - degree(graph, a));
  let best: number[] | undefined;
  for (const start of byDegree.slice(0, GREEDY_STARTS)) {
    const found = greedyCore(graph, isClique, start, budget);
    if (found && found.length < (best?.length ?? Infinity)) best = found;
  }

  const core = new GrowingCore(graph, isClique);
  const mostGain = degree(graph, byDegree[0]) + graph.dimensions;
  // A node that was tried at some depth is barred from its later siblings, so no set comes up twice.
  const barred = new Set<number>();
  const levels = [{ options: byDegree, next: 0 }];
  while (levels.length > 0) {
    if (!budget.spend(5 * graph.ids.length)) return { core: best, isExhaustive: false };
    const level = levels[levels.length - 1];
    const room = (best?.length ?? Infinity) - 1 - core.nodes.length;
    if (
      level.next === level.options.length ||
      core.lacking === 0 ||
      core.lacking > room * mostGain
    ) {
      for (const node of level.options.slice(0, level.next)) barred.delete(node);
      levels.pop();
      if (levels.length > 0) core.pop();
      continue;
    }
    barred.add(level.options[level.next]);
    core.push(level.options[level.next++]);
    if (core.lacking === 0) best = [...core.nodes];
    levels.push({ options: core.candidates().filter((node) => !barred.has(node)), next: 0 });
  }
  return { core: best, isExhaustive: true };
}
