import { createRandom, requireNumber } from '@motewise/core';
import { neighborsOf, toGraph, type GraphLike } from '@motewise/graph';
import { readOptions } from './input.js';
import { LubyNode } from './luby-node.js';

export interface LubyOptions {
  /** Default 1. */
  readonly seed?: number;
  /** The chance that a node acts at each instant, from 0.01. Default 1: all act together. */
  readonly activity?: number;
}

export interface LubyRun {
  /** A maximal independent set, in the order of `graph.ids`. */
  readonly nodes: string[];
  /** A round ends once every undecided node has acted. */
  readonly rounds: number;
  /** Each reaches all of its sender's neighbors. */
  readonly messages: number;
}

/** Runs a `LubyNode` on every node until all have decided: O(log nodes) rounds are expected. */
export function lubyIndependentSet(graph: GraphLike, options: LubyOptions = {}): LubyRun {
  graph = toGraph(graph);
  options = readOptions(options);
  const { ids } = graph;
  const activity = requireNumber(options.activity ?? 1, 'activity', { min: 0.01, max: 1 });
  const random = createRandom(options.seed);
  const machines = ids.map((id, node) => {
    const neighbors = Array.from(neighborsOf(graph, node), (other) => ids[other]);
    return new LubyNode(id, neighbors, random);
  });
  let undecided = [...ids.keys()];
  let yetToAct = new Set<number>();
  let [rounds, messages] = [0, 0];

  while (undecided.length > 0) {
    if (yetToAct.size === 0) [yetToAct, rounds] = [new Set(undecided), rounds + 1];
    const acting = undecided.filter(() => random.float() < activity);
    // All act before any hears: a message is not seen at the instant it is sent.
    const sent = acting.map((node) => machines[node].step());
    acting.forEach((node, turn) => {
      yetToAct.delete(node);
      const message = sent[turn];
      if (!message) return;
      messages++;
      for (const other of neighborsOf(graph, node)) machines[other].receive(message);
    });
    undecided = undecided.filter((node) => !['in', 'out'].includes(machines[node].state));
  }
  return { nodes: ids.filter((_, node) => machines[node].state === 'in'), rounds, messages };
}
