import { InputError, type SearchOptions } from '@motewise/core';
import { loadSolver, searchLimits, type Row } from '@motewise/solver';
import { inConflict, type Affectance } from './affectance.js';
import { readOptions, readProblem } from './input.js';
import { prepare, toFeasibleSet } from './instance.js';
import { greedySet } from './largest-set.js';
import type { CapacityProblem, FeasibleSet } from './problem.js';
import { fillSlot } from './slot.js';

const MAX_LINKS = 1000;
const DEFAULT_ITERATIONS = 100_000;

/** Cliques that cover every pair in conflict. */
function cliqueRows(matrix: Affectance, links: readonly number[]): Row[] {
  const covered = new Uint8Array(matrix.size ** 2);
  const rows: Row[] = [];
  for (const a of links) {
    for (const b of links) {
      if (covered[a * matrix.size + b] || !inConflict(matrix, a, b)) continue;
      const clique = [a, b];
      for (const link of links)
        if (clique.every((member) => inConflict(matrix, link, member))) clique.push(link);
      for (const one of clique) for (const other of clique) covered[one * matrix.size + other] = 1;
      rows.push({ variables: clique, upper: 1 });
    }
  }
  return rows;
}

/** A chosen link bears an affectance of 1 at most; one not chosen bears all there is. */
function affectanceRows(matrix: Affectance, links: readonly number[]): Row[] {
  return links.flatMap((victim) => {
    const shareOf = (link: number): number => matrix.values[link * matrix.size + victim];
    const sources = links.filter((link) => shareOf(link) > 0 && !inConflict(matrix, link, victim));
    const total = sources.reduce((sum, link) => sum + shareOf(link), 0);
    if (total <= 1) return [];
    return {
      variables: [...sources, victim],
      coefficients: [...sources.map(shareOf), total - 1],
      upper: total,
    };
  });
}

/** The largest feasible set as a mixed-integer program: exact, unless a limit ends the search. */
export async function integerFeasibleSet(
  problem: CapacityProblem,
  options: SearchOptions = {},
): Promise<FeasibleSet> {
  problem = readProblem(problem);
  options = readOptions(options);
  if (problem.links.length > MAX_LINKS) {
    throw new InputError(
      `the integer program takes at most ${MAX_LINKS} links; found ${problem.links.length}`,
    );
  }
  const limits = searchLimits(options, { iterationLimit: DEFAULT_ITERATIONS });
  const instance = prepare(problem);
  const { matrix } = instance;
  const links = [...instance.usable.keys()];
  const greedy = greedySet(matrix);
  const solver = await loadSolver();
  const { values, bound } = solver.solve(
    {
      sense: 'maximize',
      variables: links.map(() => ({ cost: 1, upper: 1, integer: true })),
      rows: [...cliqueRows(matrix, links), ...affectanceRows(matrix, links)],
    },
    {
      start: links.map((link) => Number(greedy.set.includes(link))),
      ...limits,
    },
  );
  // The solver's tolerance is wider than ours.
  const found = fillSlot(
    matrix,
    links.filter((link) => values?.[link]),
  ).members;
  return toFeasibleSet(
    instance,
    found.length > greedy.set.length ? found : greedy.set,
    Math.min(bound, greedy.bound),
  );
}
