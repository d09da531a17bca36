import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import type { CostTable, FacilityProblem, Site } from './problem.js';

/** All distances of a site, by Floyd and Warshall's algorithm if it has links. */
export function distancesOf({ nodes, links }: Site): number[][] {
  if (!links) return nodes.map((a) => nodes.map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
  const table = nodes.map((a) => nodes.map((b) => (a === b ? 0 : Infinity)));
  const at = (id: string) => nodes.findIndex((node) => node.id === id);
  for (const { from, to, length } of links) {
    table[at(from)][at(to)] = table[at(to)][at(from)] = Math.min(length, table[at(from)][at(to)]);
  }
  for (const via of nodes.keys()) {
    for (const row of table)
      for (const to of nodes.keys()) row[to] = Math.min(row[to], row[via] + table[via][to]);
  }
  return table;
}

export function asTable(problem: FacilityProblem): CostTable {
  if (!('nodes' in problem)) return problem;
  const { nodes, exponent = 1, count } = problem;
  const clients = distancesOf(problem).map((row, at) => ({
    id: nodes[at].id,
    demand: nodes[at].demand,
    costs: row.map((distance) => (nodes[at].demand ?? 1) * distance ** exponent),
  }));
  return { facilities: nodes, clients, count };
}

/** The least cost over every set of facilities; `Infinity` if none will do. */
export function bruteForce(problem: FacilityProblem): number {
  const { facilities, clients, count } = asTable(problem);
  const best = (next: number, paid: number[], opening: number, opened: number): number => {
    if (next === facilities.length) {
      return opened === (count ?? opened)
        ? paid.reduce((sum, cost) => sum + cost, opening)
        : Infinity;
    }
    const lowered = paid.map((cost, client) => Math.min(cost, clients[client].costs[next]));
    const withNext = best(next + 1, lowered, opening + facilities[next].openingCost, opened + 1);
    return Math.min(withNext, best(next + 1, paid, opening, opened));
  };
  return best(
    0,
    clients.map(() => Infinity),
    0,
    0,
  );
}

const seeds = fc.noBias(fc.nat());

/** Small sites with ties, coincident nodes, free and forbidden nodes, and separate groups. */
export const anySite = seeds.map((seed): Site => {
  const random = createRandom(seed);
  const pick = (...choices: number[]) => choices[random.int(choices.length)];
  const [size, scale, isEven] = [random.int(11), pick(1, 5, 40), random.int(2)];
  const coordinate = () => (isEven ? random.int(5) : 10 * random.float());
  const nodes = Array.from({ length: size }, (_, at) => ({
    id: ['__proto__', '007', '7'][at] ?? `n${at}`,
    openingCost: isEven ? scale : scale * pick(0, 1, 1, 2, 3, 4, 5, Infinity),
    demand: isEven ? 1 : pick(0.5, 1, 4),
    x: coordinate(),
    y: coordinate(),
  }));
  const anyId = () => nodes[random.int(size)].id;
  const links = Array.from({ length: 2 * size }, () => ({
    from: anyId(),
    to: anyId(),
    length: coordinate(),
  }));
  return { nodes, exponent: pick(1, 1, 2, 3.5), ...(random.int(2) && { links }) };
});

/** Small tables in which each client has a few cheap offers, so that the bound falls short. */
export const anyTable = seeds.map((seed): CostTable => {
  const random = createRandom(seed);
  const noise = random.int(2) ? () => random.int(3) : () => 3 * random.float();
  const far = [30, 1e12, Infinity][random.int(3)];
  const facilities = Array.from({ length: 1 + random.int(11) }, (_, at) => ({
    id: `f${at}`,
    openingCost: 20 + noise(),
  }));
  const clients = Array.from({ length: random.int(40) }, (_, at) => {
    const costs = facilities.map((_, facility) => (facility < 3 ? noise() : far));
    return { id: `c${at}`, costs: random.shuffle(costs) };
  });
  const count = far < Infinity && random.int(2) ? 1 + random.int(facilities.length) : undefined;
  return { facilities, clients, count };
});
