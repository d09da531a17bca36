import { createRandom, InputError, requireNumber, type SearchOptions } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { toNodes, unitDiskGraph, withRanges, type NetworkNode } from '@motewise/radio';
import { checkColoring } from '../check-coloring.js';
import { readOptions } from '../input.js';
import { Channel, type SinrChannelOptions } from './channel.js';
import { PowerControlNode } from './power-control-node.js';
import { timingOf, type SinrTuning } from './protocol.js';
import { simulate, type SimulationResult } from './simulation.js';
import { UniformPowerNode } from './uniform-power-node.js';

export interface SinrColoringOptions
  extends SinrTuning, SinrChannelOptions, Pick<SearchOptions, 'seed' | 'onProgress'> {
  /** Nodes at most this far apart are to get different colors. */
  readonly rangeM: number;
  /** Whether nodes can also send three times as far. Default false. */
  readonly powerControl?: boolean;
  /** Each node wakes at a random slot up to this one, unless a message wakes it first. Default 10,000. */
  readonly wakeSlots?: number;
}

export interface SinrColoringRun extends SimulationResult {
  /** A node that got no color is missing. */
  readonly colors: Record<string, number>;
  /** The highest color plus one. */
  readonly count: number;
  /** False if messages were lost too often, so that colors clash or are missing. */
  readonly valid: boolean;
}

/** Every pair of nodes interferes, so time and memory grow with the square. */
const MAX_NODES = 3000;

/** Simulates a distributed (Δ + 1)-coloring of the unit-disk graph in the physical model. */
export function sinrColoring(
  nodes: readonly NetworkNode[],
  options: SinrColoringOptions,
): SinrColoringRun {
  nodes = toNodes(nodes);
  options = readOptions(options);
  const { rangeM, powerControl, wakeSlots = 10_000, seed, onProgress } = options;
  requireNumber(rangeM, 'range', { above: 0 });
  requireNumber(wakeSlots, 'wakeSlots', { integer: true, min: 0, max: 10_000_000 });
  if (nodes.length > MAX_NODES) {
    const reason = `has ${nodes.length} nodes, and the simulation of SINR takes at most ${MAX_NODES}; use the default coloring`;
    throw new InputError(reason, { item: 'network' });
  }
  const graph = unitDiskGraph(nodes, rangeM);
  const { ids } = graph;
  const nodeOptions = { ...options, nodeCount: Math.max(1, ids.length) };
  const { windowSlots, logNodes } = timingOf(nodeOptions);
  const random = createRandom(seed);
  const Machine = powerControl ? PowerControlNode : UniformPowerNode;
  const machines = ids.map((id) => new Machine(id, nodeOptions, random));
  const degree = ids.reduce((most, _, node) => Math.max(most, neighborsOf(graph, node).length), 0);

  const result = simulate(
    machines,
    new Channel(withRanges(nodes, { rangeM }), rangeM, options),
    ids.map(() => random.int(wakeSlots + 1)),
    // About four times the longest that a leader waits.
    20 * (degree + logNodes) * windowSlots,
    (finished) => onProgress?.({ stage: 'simulation', fraction: finished / ids.length }),
  );
  const colors = Object.fromEntries(
    machines.flatMap(({ color }, node) => (color === undefined ? [] : [[ids[node], color]])),
  );
  const count = Math.max(-1, ...Object.values(colors)) + 1;
  return { colors, count, valid: checkColoring(graph, colors).valid, ...result };
}
