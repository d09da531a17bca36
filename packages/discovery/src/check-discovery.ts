import { InputError, quote, toVerdict, type Verdict } from '@motewise/core';
import { neighborsOf, type Graph } from '@motewise/graph';
import { neighborGraph, toNetwork, type NetworkLike } from '@motewise/radio';
import { mount, type Mounted } from './mounted.js';
import type { DiscoverySchedule } from './schedule.js';
import { sectorAt } from './sector-at.js';

const MOST_STEPS = 1e9;

function showsEveryPair(one: Mounted, other: Mounted, steps: number): boolean {
  const seen = new Set<number>();
  const needed = one.sectors * other.sectors;
  for (let step = 0; step < steps && seen.size < needed; step++) {
    seen.add(
      sectorAt(one.turning, one.sectors, step) * other.sectors +
        sectorAt(other.turning, other.sectors, step),
    );
  }
  return seen.size === needed;
}

function* findFaults(
  graph: Graph,
  antennas: readonly Mounted[],
  stepBound: number,
): Generator<string> {
  const unlikePairs = new Map<string, [Mounted, Mounted]>();
  for (const [node, one] of antennas.entries()) {
    if (one.sectors * one.beamWidthDeg < 360 - 1e-9)
      yield `the sectors of ${quote(one.id)} leave gaps`;
    for (const other of Array.from(neighborsOf(graph, node), (at) => antennas[at])) {
      const key = [one, other]
        .map(({ rotation, sectors }) => `${rotation}/${sectors}`)
        .sort()
        .join();
      if (!unlikePairs.has(key)) unlikePairs.set(key, [one, other]);
    }
  }
  if (unlikePairs.size * stepBound > MOST_STEPS) {
    throw new InputError(
      `checking could take more than the limit of ${MOST_STEPS} steps; simulate the schedule instead`,
    );
  }
  for (const [one, other] of unlikePairs.values()) {
    if (!showsEveryPair(one, other, stepBound))
      yield `${quote(one.id)} and ${quote(other.id)} may not meet in ${stepBound} steps`;
  }
}

/** Checks, step by step, that all neighbors try every pair of their sectors within the bound. */
export function checkDiscovery(network: NetworkLike, schedule: DiscoverySchedule): Verdict {
  network = toNetwork(network);
  const graph = neighborGraph(network);
  return toVerdict(findFaults(graph, mount(graph, schedule), schedule.stepBound));
}
