import { createRandom } from '@motewise/core';
import { checkCapacity, greedyFeasibleSet, type CapacityProblem } from './index.js';

/** Senders uniform in a square, each with its receiver up to 20 m away along each axis. */
export function scatter(count: number, sideM: number, seed: number): CapacityProblem {
  const random = createRandom(seed);
  const links = Array.from({ length: count }, (_, at) => ({ from: `s${at}`, to: `r${at}` }));
  const nodes = links.flatMap(({ from, to }) => {
    const [x, y] = [random.float() * sideM, random.float() * sideM];
    const near = (value: number) => value + 40 * random.float() - 20;
    return [
      { id: from, x, y },
      { id: to, x: near(x), y: near(y) },
    ];
  });
  return { nodes, links };
}

/** By the checker alone: the largest feasible set, and the fewest slots for the usable links. */
export function bruteForce(problem: CapacityProblem) {
  const answer = greedyFeasibleSet(problem);
  const usable = [...problem.links.keys()].filter((link) => !answer.unusable.includes(link));
  const [fewest, feasible] = [[0], [true]];
  let capacity = 0;
  for (let mask = 1; mask < 2 ** usable.length; mask++) {
    const chosen = usable.filter((_, bit) => mask & (1 << bit));
    feasible[mask] =
      feasible[mask & (mask - 1)] && checkCapacity(problem, { ...answer, chosen }).valid;
    if (feasible[mask]) capacity = Math.max(capacity, chosen.length);
    fewest[mask] = Infinity;
    for (let part = mask; part > 0; part = (part - 1) & mask) {
      if (feasible[part]) fewest[mask] = Math.min(fewest[mask], fewest[mask ^ part] + 1);
    }
  }
  return { capacity, slots: fewest.at(-1) };
}

const PAPER = { exponent: 2.5, referenceLossDb: 0, noiseDbm: -Infinity, thresholdDb: 0 };

/** A greedy feasible set of `count` of the paper's random links, with their powers. */
function feasibleLinks(count: number, power: 'uniform' | 'mean', seed: number) {
  const problem = { ...scatter(300, 450, seed), ...PAPER, power };
  const { links, chosen } = greedyFeasibleSet(problem);
  return { nodes: problem.nodes, links: chosen.slice(0, count).map((at) => links[at]) };
}

/**
 * Halldórsson and Mitra's first experiment: 61 links, the first `planted` of them feasible together.
 * Every other received power is uniform up to `spread` times their median signal.
 */
export function plantedLinks(
  planted: number,
  power: 'uniform' | 'mean',
  seed: number,
  spread = 1,
): CapacityProblem {
  const random = createRandom(seed, 1);
  const base = feasibleLinks(planted, power, seed);
  const places = new Map(base.nodes.map((node) => [node.id, node]));
  const receivedMw = (from: number, to: number) => {
    const [a, b] = [places.get(base.links[from].from), places.get(base.links[to].to)];
    if (a?.x === undefined || a.y === undefined || b?.x === undefined || b.y === undefined)
      throw new Error('a scattered node has no position');
    return 10 ** (base.links[from].powerDbm / 10) / Math.hypot(a.x - b.x, a.y - b.y) ** 2.5;
  };
  const median = base.links.map((_, at) => receivedMw(at, at)).sort((a, b) => a - b)[planted >> 1];
  const { nodes, links } = scatter(61, 1, seed);
  const measured = links.flatMap(({ from }, i) =>
    links.map(({ to }, j) => {
      const mw =
        i < planted && j < planted ? receivedMw(i, j) : spread * median * (1 - random.float());
      return { from, to, rssiDbm: 10 * Math.log10(mw) };
    }),
  );
  return { ...PAPER, nodes, links, measured };
}

/** Their second: a feasible set under mean power, and copies of its first links on radios of their own. */
export function copiedLinks(sizes: number[], seed: number): CapacityProblem {
  const base = feasibleLinks(sizes[0], 'mean', seed);
  return {
    ...PAPER,
    nodes: sizes.flatMap((_, copy) =>
      base.nodes.map((node) => ({ ...node, id: `${node.id}.${copy}` })),
    ),
    links: sizes.flatMap((size, copy) =>
      base.links.slice(0, size).map(({ from, to, powerDbm }) => ({
        from: `${from}.${copy}`,
        to: `${to}.${copy}`,
        powerDbm,
      })),
    ),
  };
}
