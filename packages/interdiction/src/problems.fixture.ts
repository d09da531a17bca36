import { createRandom } from '@motewise/core';

const SHAPES = {
  path: (count) => Array.from({ length: count - 1 }, (_, at) => [at, at + 1]),
  cycle: (count) => Array.from({ length: count }, (_, at) => [at, (at + 1) % count]),
  tree: (count, random) =>
    Array.from({ length: count - 1 }, (_, at) => [random.int(at + 1), at + 1]),
  general: (count, random) => [...SHAPES.tree(count, random), ...SHAPES.tree(count, random)],
};

function normalized(weights) {
  const total = weights.reduce((sum, [, weight]) => sum + weight, 0);
  return Object.fromEntries(weights.map(([id, weight]) => [id, weight / total]));
}

/** Random Markov evaders, some moves missing, on a graph whose ids are shuffled. */
export function randomProblem(
  seed,
  shape,
  { costs = [1], evaders = 3, most = 8, isAcyclic = false } = {},
) {
  const random = createRandom(seed);
  const count = 3 + random.int(most - 2);
  const ids = random.shuffle(Array.from({ length: count }, (_, at) => `n${at}`));
  const edges = SHAPES[shape](count, random).flatMap(([a, b]) => [
    [ids[a], ids[b]],
    [ids[b], ids[a]],
  ]);
  const neighborsOf = (id) => [
    ...new Set(edges.filter(([from]) => from === id).map(([, to]) => to)),
  ];
  const makeEvader = () => {
    const target = ids[random.int(count)];
    const toward = new Map([[target, target]]);
    for (const id of toward.keys())
      for (const next of neighborsOf(id)) if (!toward.has(next)) toward.set(next, id);
    const others = ids.filter((id) => id !== target);
    const stray = isAcyclic ? 0 : random.int(3) / 2;
    const rowOf = (id) =>
      [id, ...neighborsOf(id)].filter((next) => next === toward.get(id) || random.float() < stray);
    const weigh = (some) => normalized(some.map((id) => [id, 1 + random.int(3)]));
    const start = weigh(random.shuffle([...others]).slice(0, 1 + random.int(2)));
    return {
      weight: 1 + random.int(4),
      start,
      target,
      moves: Object.fromEntries(others.map((id) => [id, weigh(rowOf(id))])),
    };
  };
  const pick = () => costs[random.int(costs.length)];
  return {
    evaders: Array.from({ length: evaders }, makeEvader),
    costs: Object.fromEntries(ids.map((id) => [id, pick()])),
    edgeCosts: Object.fromEntries(
      ids.map((id) => [id, Object.fromEntries(neighborsOf(id).map((to) => [to, pick()]))]),
    ),
  };
}

/** The paper's equation 1, by dense Gaussian elimination. */
export function captureByFormula({ start, target, moves }, isWatched) {
  const ids = [...Object.keys(moves), target];
  const rows = ids.map((to) => [
    ...ids.map(
      (from) => Number(from === to) - (isWatched(from, to) ? 0 : (moves[from]?.[to] ?? 0)),
    ),
    start[to] ?? 0,
  ]);
  for (const at of ids.keys()) {
    for (const row of rows.slice(at + 1)) {
      const factor = row[at] / rows[at][at];
      for (let column = at; column < row.length; column++) row[column] -= factor * rows[at][column];
    }
  }
  return 1 - rows.at(-1).at(-1) / rows.at(-1).at(-2);
}

/** Every placement's cost and the weight that it captures. */
export function allPlacements({ evaders, costs, edgeCosts, sensorsOn }) {
  const sites = (
    sensorsOn === 'edges'
      ? Object.entries(edgeCosts).flatMap(([from, row]) =>
          Object.entries(row).map(([to, cost]) => ({ from, to, cost })),
        )
      : Object.entries(costs).map(([from, cost]) => ({ from, cost }))
  ).filter(({ cost }) => cost !== null);
  return Array.from({ length: 2 ** sites.length }, (_, mask) => {
    const chosen = sites.filter((_, at) => (mask >> at) & 1);
    const isWatched = (from, to) =>
      chosen.some((site) => site.from === from && (site.to ?? to) === to);
    const chances = evaders.map((evader) => captureByFormula(evader, isWatched));
    return {
      cost: chosen.reduce((sum, { cost }) => sum + cost, 0),
      captured: chances.reduce((sum, chance, at) => sum + chance * evaders[at].weight, 0),
      isFull: chances.every((chance) => chance > 1 - 1e-12),
    };
  });
}

export const seeds = (count) => [...Array(count).keys()];
