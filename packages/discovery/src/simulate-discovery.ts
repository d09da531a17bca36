import { createRandom, InputError } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { isPlaced, neighborGraph, toNetwork, type NetworkLike } from '@motewise/radio';
import { readOptions } from './input.js';
import { aim, stepsToMeet } from './meeting.js';
import { mount } from './mounted.js';
import type { DiscoverySchedule } from './schedule.js';

export interface SimulationOptions {
  /** Sector 0 of every antenna faces east. By default each is mounted at a random heading. */
  readonly compass?: boolean;
  /** Fixes the headings, and the bearings between nodes without distinct positions. Default 1. */
  readonly seed?: number;
}

export interface Meeting {
  readonly ids: readonly [string, string];
  /** Counts the step in which they meet. Null if they never do. */
  readonly steps: number | null;
}

export interface DiscoveryRun {
  /** Until the last neighbors met. Null if some never do. */
  readonly steps: number | null;
  /** Over the pairs that met. */
  readonly meanSteps: number;
  /** One for each pair of neighbors. */
  readonly meetings: Meeting[];
}

/** Pairs times the bound, for the rotations that have to be followed step by step. */
const MOST_PAIR_STEPS = 5e9;
/** Coins are followed for this many times the bound, so that a miss shows as a figure. */
const PATIENCE = 4;

/** Finds when each two neighbors first face each other. As in the paper, collisions are ignored. */
export function simulateDiscovery(
  network: NetworkLike,
  schedule: DiscoverySchedule,
  options: SimulationOptions = {},
): DiscoveryRun {
  network = toNetwork(network);
  options = readOptions(options);
  const graph = neighborGraph(network);
  const antennas = mount(graph, schedule);
  const pairs = graph.targets.length / 2;
  if (
    pairs * schedule.stepBound > MOST_PAIR_STEPS &&
    schedule.rotations.some(({ kind }) => kind !== 'delay')
  ) {
    throw new InputError(
      `${pairs} pairs of neighbors times ${schedule.stepBound} steps is past the simulation's limit of ${MOST_PAIR_STEPS}; use wider beams or another algorithm`,
    );
  }
  const random = createRandom(options.seed, 1);
  const headingsDeg = antennas.map(() => (options.compass ? 0 : 360 * random.float()));
  const meetings: Meeting[] = [];
  network.nodes.forEach((from, node) => {
    for (const other of neighborsOf(graph, node)) {
      if (other < node) continue;
      const to = network.nodes[other];
      const isKnown = isPlaced(from) && isPlaced(to) && (from.x !== to.x || from.y !== to.y);
      const bearingDeg =
        180 * (isKnown ? Math.atan2(to.y - from.y, to.x - from.x) / Math.PI : 2 * random.float());
      const there = aim(antennas[node], bearingDeg - headingsDeg[node]);
      const back = aim(antennas[other], bearingDeg + 180 - headingsDeg[other]);
      meetings.push({
        ids: [from.id, to.id],
        steps: stepsToMeet(there, back, PATIENCE * schedule.stepBound),
      });
    }
  });
  const times = meetings.map(({ steps }) => steps).filter((steps) => steps !== null);
  return {
    steps: times.length < pairs ? null : times.reduce((most, steps) => Math.max(most, steps), 0),
    meanSteps: times.reduce((sum, steps) => sum + steps, 0) / (times.length || 1),
    meetings,
  };
}
