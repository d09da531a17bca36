import type { PoweredLink } from '@motewise/capacity';
import { slotFaults } from '@motewise/capacity/internal';
import { toVerdict, type Verdict } from '@motewise/core';
import { nameOf, pathFaults } from '../check-paths.js';
import { readProblem } from '../input.js';
import type { Routing, RoutingProblem } from './problem.js';

function isAllowed(problem: RoutingProblem, { from, to, powerDbm }: PoweredLink): boolean {
  const { power = 'given', maxPowerDbm = 0, minPowerDbm = -Infinity } = problem;
  const offers = problem.links?.filter((link) => link.from === from && link.to === to) ?? [
    { powerDbm: maxPowerDbm },
  ];
  return offers.some((offer) =>
    power === 'given'
      ? powerDbm === (offer.powerDbm ?? maxPowerDbm)
      : powerDbm <= maxPowerDbm && (power === 'linear' || powerDbm >= minPowerDbm),
  );
}

function* routingFaults(problem: RoutingProblem, routing: Routing): Generator<string> {
  const { links, paths, slots, periodSlots, rates } = routing;
  for (const link of links)
    if (!isAllowed(problem, link)) yield `link ${nameOf(link)} is not on offer at its power`;
  yield* slotFaults(
    problem,
    links,
    slots.map((run) => run.links),
  );
  const length = slots.reduce((sum, { repeat }) => sum + repeat, 0);
  if (
    length !== periodSlots ||
    slots.some(({ repeat }) => !Number.isInteger(repeat) || repeat < 1)
  ) {
    yield `the slots do not make up a period of ${periodSlots}`;
  }
  const capacities = links.map(() => 0);
  for (const run of slots)
    for (const link of run.links) capacities[link] += run.repeat / periodSlots;
  yield* pathFaults(problem.requests, links, paths, capacities);

  let [total, minRatio] = [0, 1];
  for (const [at, request] of problem.requests.entries()) {
    const { demand = 1 } = request;
    const rate = paths.reduce((sum, path) => sum + (path.request === at ? path.flow : 0), 0);
    if (!(Math.abs(rate - rates[at]) <= 1e-9))
      yield `request ${nameOf(request)} gets ${rate}, not ${rates[at]}`;
    if (rate > demand + 1e-6) yield `request ${nameOf(request)} gets more than its demand`;
    total += rate;
    if (!routing.unroutable.includes(at)) minRatio = Math.min(minRatio, rate / demand);
  }
  if (routing.total > total + 1e-9 || routing.minRatio > minRatio + 1e-9)
    yield 'the throughput is overstated';
}

/** Recomputes the SINR of every slot, and that the slots carry the paths. */
export function checkRouting(problem: RoutingProblem, routing: Routing): Verdict {
  problem = readProblem(problem);
  return toVerdict(routingFaults(problem, routing));
}
