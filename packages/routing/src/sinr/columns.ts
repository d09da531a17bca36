import type { Budget, Random } from '@motewise/core';
import type { Row, Solver } from '@motewise/solver';
import { boundAt } from '../flow/dual-bound.js';
import { solveFlow, usersOf } from '../flow/flow-program.js';
import { HOP_COST } from '../flow/packing-flow.js';
import {
  cheapestPaths,
  createPathPool,
  Pool,
  serviceOf,
  type FlowPath,
  type Path,
} from '../flow/paths.js';
import type { Draft } from './buckets.js';

import type { Instance } from './instance.js';
import { createInserter } from './insertion.js';
import { richSets } from './pricing.js';

/** Prices jump from round to round; their running mean finds better columns and bounds. */
const MEMORY = 0.8;
const PROVING_STEPS = { usual: 3e5, last: 3e7 };
const PRUNE_EVERY = 10;

interface Master {
  readonly paths: FlowPath[];
  readonly shares: Float64Array;
  readonly links: number[];
  readonly prices: Float64Array;
  readonly worths: number[];
  /** What a slot must earn at these prices to be worth its time. */
  readonly slotWorth: number;
  readonly steps: number;
}

/** The best flow over these paths, with the time shared among these feasible sets. */
function solveMaster(
  solver: Solver,
  instance: Instance,
  paths: readonly Path[],
  sets: readonly number[][],
): Master {
  const users = usersOf(paths);
  const holders = usersOf(sets.map((links) => ({ request: 0, links })));
  const rows = [...users].map(([link, over]): Row => {
    const within = (holders.get(link) ?? []).map((set) => paths.length + set);
    return {
      variables: [...over, ...within],
      coefficients: [...over.map(() => 1), ...within.map(() => -1)],
      upper: 0,
    };
  });
  rows.push({ variables: sets.map((_, set) => paths.length + set), upper: 1 });
  const goal = instance.objective === 'total' ? { floor: 0 } : 'max-min';
  const solved = solveFlow(solver, instance, paths, goal, { rows, extraCount: sets.length });
  const links = [...users.keys()];
  const prices = new Float64Array(instance.links.length);
  links.forEach((link, row) => (prices[link] = solved.prices[row]));
  const entries = rows.reduce((sum, { variables }) => sum + variables.length, 0);
  const steps = 2e5 + 10 * entries * rows.length + 10 * prices.length * instance.requests.length;
  return {
    ...solved,
    shares: solved.extras,
    links,
    prices,
    slotWorth: solved.prices[links.length],
    steps,
  };
}

/** Column generation: adds the paths and the feasible sets that the prices of the links call for. */
export function generateColumns(
  solver: Solver,
  instance: Instance,
  start: Draft & { readonly bound: number },
  budget: Budget,
  random: Random,
): Draft & { bound: number } {
  const paths = createPathPool();
  const sets = new Pool<number[]>((links) => links.join());
  const addPaths = (found: readonly Path[]): number =>
    paths.add(found) + sets.add(found.flatMap(({ links }) => links.map((link) => [link])));
  addPaths([...start.paths, ...cheapestPaths(instance, () => 1)]);
  sets.add(start.runs.map(({ links }) => links));
  let { bound } = start;
  let means: Float64Array | undefined;

  for (let round = 1; ; round++) {
    const master = solveMaster(solver, instance, paths.entries, sets.entries);
    const { prices, worths, slotWorth, shares } = master;
    const value = serviceOf(instance, master.paths)[
      instance.objective === 'total' ? 'total' : 'minRatio'
    ];
    const runs = sets.entries.flatMap((links, set) =>
      shares[set] > 1e-10 ? { links, repeat: shares[set] } : [],
    );
    const costOf = (links: readonly number[]): number =>
      links.reduce((sum, link) => sum + prices[link], 0);

    const insert = createInserter(
      instance,
      runs.map(({ links }) => links),
      prices,
    );
    const findPaths = (priceOf: (link: number) => number): Path[] =>
      cheapestPaths(instance, (link) => priceOf(link) + HOP_COST).filter(
        ({ request, links }) =>
          links.reduce((sum, link) => sum + priceOf(link), 0) < worths[request] * (1 - 1e-7),
      );
    const addRealisticPaths = (): number => {
      const found = findPaths((link) => prices[link] || insert(link).cost);
      budget.spend(10 * instance.links.length * runs.length, 'routing');
      return (
        addPaths(found) +
        sets.add(
          found.flatMap(({ links }) =>
            links.flatMap((link) => (prices[link] > 0 ? [] : [insert(link).set])),
          ),
        )
      );
    };
    const addSets = (at: Float64Array, provingSteps: number): number => {
      const rich = richSets(instance, [...usersOf(paths.entries).keys()], at, {
        budget,
        random,
        provingSteps,
      });
      bound = Math.min(bound, boundAt(instance, instance.objective, at, rich.bound));
      return sets.add(rich.sets.filter((set) => costOf(set) > slotWorth * (1 + 1e-7)));
    };

    const draft = { paths: [...paths.entries], runs };
    if (value >= bound * (1 - 1e-6) || !budget.spend(master.steps, 'routing'))
      return { ...draft, bound };
    if (round % PRUNE_EVERY === 0)
      sets.retain((set) => set.length === 1 || costOf(set) >= 0.8 * slotWorth);
    means = means?.map((mean, link) => MEMORY * mean + (1 - MEMORY) * prices[link]) ?? prices;
    const added =
      addRealisticPaths() + addSets(means, PROVING_STEPS.usual) ||
      addPaths(findPaths((link) => prices[link])) + addSets(prices, PROVING_STEPS.usual) ||
      addSets(prices, PROVING_STEPS.last);
    if (added === 0) return { ...draft, bound };
  }
}
