import { toVerdict, type Verdict } from '@motewise/core';
import type { Chain } from './model/chain.js';
import { toModel } from './model/model.js';
import { toSites } from './model/placement.js';
import type { InterdictionProblem, Placement } from './problem.js';

/** Moves of probability mass for each evader, after which a slow chain is left with a wide range. */
const MAX_MOVES = 1e8;
const TOLERANCE = 1e-6;

/** Pushes the evader's probability along its moves. Capture lies between what was caught and that plus the rest. */
function captureRange(
  { sites, starts, offsets, heads, probabilities }: Chain,
  watched: Set<number>,
): [number, number] {
  const mass = [...starts];
  let [caught, rest] = [0, 1];
  for (
    let moves = 0;
    rest > TOLERANCE / 100 && moves < MAX_MOVES;
    moves += sites.length + heads.length
  ) {
    sites.forEach((site, state) => {
      const held = mass[state];
      mass[state] = 0;
      if (watched.has(site)) caught += held;
      else
        for (let move = offsets[state]; move < offsets[state + 1]; move++)
          mass[heads[move]] += held * probabilities[move];
    });
    rest = mass.reduce((sum, held) => sum + held, 0);
  }
  return [caught, caught + rest];
}

function hasOpenRoute(
  { sites, starts, arrivals, offsets, heads, startsAtTarget }: Chain,
  watched: Set<number>,
): boolean {
  const isOpen = (state: number): boolean => !watched.has(sites[state]);
  const reached = new Set([...sites.keys()].filter((state) => starts[state] > 0 && isOpen(state)));
  for (const state of reached)
    for (const next of heads.slice(offsets[state], offsets[state + 1]).filter(isOpen))
      reached.add(next);
  return startsAtTarget || [...reached].some((state) => arrivals[state] > 0);
}

/** Checks the cost; with a `budget`, that it is kept and the weight `captured`; without, that no evader has a route. */
export function checkPlacement(
  problem: InterdictionProblem,
  placement: Placement & { readonly captured?: number },
  budget?: number,
): Verdict {
  const model = toModel(problem);
  const watched = new Set(toSites(model, placement));
  const cost = [...watched].reduce((sum, site) => sum + model.costs[site], 0);
  const faults: string[] = [];
  if (watched.size !== placement.nodes.length + placement.edges.length)
    faults.push('a sensor is listed twice, or at an unknown place');
  if (cost === Infinity) faults.push('a sensor is at a place that allows none');
  else if (!(Math.abs(cost - placement.cost) <= TOLERANCE * cost))
    faults.push(`the cost is ${cost}, not ${placement.cost}`);
  if (budget === undefined) {
    const free = model.chains.filter((chain) => hasOpenRoute(chain, watched));
    return toVerdict([
      ...faults,
      ...free.map(({ name }) => `${name} has a route without a sensor`),
    ]);
  }
  if (cost > budget * (1 + TOLERANCE))
    faults.push(`the cost of ${cost} is over the budget of ${budget}`);
  let [least, most] = [0, 0];
  for (const chain of model.chains) {
    const [low, high] = captureRange(chain, watched);
    least += chain.weight * (low - TOLERANCE);
    most += chain.weight * (high + TOLERANCE);
  }
  const { captured = NaN } = placement;
  if (!(captured >= least && captured <= most))
    faults.push(`the weight captured is between ${least} and ${most}, not ${captured}`);
  return toVerdict(faults);
}
