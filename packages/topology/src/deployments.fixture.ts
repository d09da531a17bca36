import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import type { Deployment, LevelTable, Requirement, TopologyProblem } from './index.js';

export const named = (points: number[][]) =>
  points.map(([x, y = 0], at) => ({ id: String(at), x, y }));

export function uniform(count: number, seed = 1) {
  const random = createRandom(seed);
  return named(Array.from({ length: count }, () => [random.float(), random.float()]));
}

export const anySeed = fc.noBias(fc.nat(2 ** 30));

/** Small deployments with ties, coincident nodes, very uneven gaps, and each option. */
export function smallDeployment(seed: number, most: number, onLine = false): Deployment {
  const random = createRandom(seed);
  const draw = [() => random.int(6), () => 6 * random.float(), () => 2 ** random.int(9) / 40][
    random.int(3)
  ];
  const point = () => [draw(), onLine ? 0 : draw()];
  const sometimes = <Value>(value: Value) => (random.int(4) === 0 ? value : undefined);
  return {
    nodes: named(Array.from({ length: random.int(most + 1) }, point)).map((node) => ({
      ...node,
      rangeM: seed % 5 === 0 ? 2 + random.int(6) : undefined,
    })),
    passive: sometimes(named([point(), point(), [draw(), draw()]])),
    rangeM: sometimes(4),
    radiiM: sometimes([1, 2.5, 4, 10]),
    interferenceRatio: sometimes(1.7),
  };
}

/** Levels with no geometry behind them. */
export function smallTable(seed: number, most: number): LevelTable {
  const random = createRandom(seed);
  const ids = Array.from({ length: random.int(most + 1) }, (_, at) => String(at));
  const passive = seed % 2 ? ['p', 'q', 'r', 's'] : undefined;
  const some = () => [...ids, ...(passive ?? [])].filter(() => random.float() < 0.3);
  const level = (setting: number) => ({ setting, reaches: some(), disturbs: some().slice(0, 1) });
  return { radios: ids.map((id) => ({ id, levels: [-9, -6, -3, 0].map(level) })), passive };
}

/** For each node, every setting worth trying: whom it reaches, and how many it disturbs. */
export function choicesOf(problem: TopologyProblem): { reach: string[]; cost: number }[][] {
  if ('radios' in problem) {
    const listeners = problem.passive ?? problem.radios.map(({ id }) => id);
    return problem.radios.map(({ id, levels }) =>
      levels.map((_, top) => {
        const used = levels.slice(0, top + 1);
        const heard = used.flatMap((level) => [...level.reaches, ...(level.disturbs ?? [])]);
        const cost = listeners.filter((other) => other !== id && heard.includes(other)).length;
        return { reach: used.flatMap((level) => level.reaches), cost };
      }),
    );
  }
  const { nodes, passive = nodes, radiiM, rangeM = Infinity, interferenceRatio = 1 } = problem;
  return nodes.map((node) => {
    const length = ({ x, y }) => Math.hypot(x - node.x, y - node.y);
    const inside = (points, radius) =>
      points.filter((point) => point !== node && length(point) <= radius * (1 + 1e-9));
    return [...new Set(radiiM ?? nodes.filter((other) => other !== node).map(length))]
      .filter((radius) => radius <= (node.rangeM ?? rangeM) * (1 + 1e-9))
      .sort((a, b) => a - b)
      .map((radius) => ({
        reach: inside(nodes, radius).map(({ id }) => id),
        cost: inside(passive, radius * interferenceRatio).length,
      }));
  });
}

/** Tries every assignment of settings that could beat the best so far. Ids count from "0". */
export function leastInterference(problem: TopologyProblem, requirement: Requirement = {}): number {
  const choices = choicesOf(problem).map((list) => [{ reach: [], cost: 0 }, ...list]);
  const ids = choices.map((_, at) => String(at));
  const reach: string[][] = [];
  const partOf = (start: string) => {
    const part = new Set([start]);
    for (const id of part)
      for (const other of reach[id]) if (reach[other]?.includes(id)) part.add(other);
    return part;
  };
  const isValid = () =>
    requirement.needsLink
      ? ids.every((id) => !requirement.needsLink([...partOf(id)]))
      : (requirement.groups ?? [ids]).every((group) =>
          group.every((id) => partOf(group[0]).has(id)),
        );
  let best = Infinity;
  const assign = (node: number, total: number) => {
    // The nodes still open stand at their highest setting, so an invalid state has no valid completion.
    for (let open = node; open < ids.length; open++) reach[open] = choices[open].at(-1).reach;
    if (total >= best || !isValid()) return;
    if (node === ids.length) best = total;
    for (const choice of choices[node] ?? []) {
      reach[node] = choice.reach;
      assign(node + 1, total + choice.cost);
    }
  };
  assign(0, 0);
  return best;
}
