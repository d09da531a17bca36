import type { Solver } from '@motewise/solver';
import { keeping, solveFlow, usersOf, type Goal } from '../flow/flow-program.js';
import { loadsOf, serviceOf, type FlowPath, type Path } from '../flow/paths.js';
import { renumber } from '../request.js';
import type { Draft } from './buckets.js';
import type { Instance } from './instance.js';
import type { Routing, SlotRun } from './problem.js';

const lengthOf = (runs: readonly SlotRun[]): number =>
  runs.reduce((sum, { repeat }) => sum + repeat, 0);

/**
 * Rounds the runs' shares of the time up to whole slots, at the scale that wastes the least within
 * `maxPeriod`. Each run keeps a slot, so the period exceeds that limit only if their number does.
 */
export function compact(runs: readonly SlotRun[], maxPeriod: number): SlotRun[] {
  const length = lengthOf(runs);
  const atScale = (scale: number): SlotRun[] =>
    runs.map(({ links, repeat }) => ({
      links,
      repeat: Math.max(1, Math.ceil((repeat / length) * scale - 1e-6)),
    }));
  let [bestScale, bestShare] = [1, 0];
  for (let scale = 1; scale <= maxPeriod; scale++) {
    const period = lengthOf(atScale(scale));
    if (period <= maxPeriod && scale / period > bestShare + 1e-9)
      [bestScale, bestShare] = [scale, scale / period];
  }
  return atScale(bestScale);
}

/** The best flow over the paths that the slots can carry. */
function flowWithin(
  solver: Solver,
  instance: Instance,
  paths: readonly Path[],
  runs: readonly SlotRun[],
): FlowPath[] {
  const period = lengthOf(runs);
  const capacities = loadsOf(
    runs.map(({ links, repeat }) => ({ request: 0, links, flow: repeat / period })),
  );
  const open = paths.filter(({ links }) => links.every((link) => capacities.has(link)));
  const rows = [...usersOf(open)].map(([link, variables]) => ({
    variables,
    upper: capacities.get(link),
  }));
  const solve = (goal: Goal): FlowPath[] => solveFlow(solver, instance, open, goal, { rows }).paths;
  const flow = solve(
    instance.objective === 'total'
      ? { floor: 0 }
      : keeping(serviceOf(instance, solve('max-min')).minRatio),
  );
  // The solver may overfill a link within its tolerance.
  const loads = loadsOf(flow);
  const fill = (link: number): number => (loads.get(link) ?? 0) / (capacities.get(link) ?? 1);
  return flow.map((path) => ({ ...path, flow: path.flow / Math.max(1, ...path.links.map(fill)) }));
}

/** A node sends or receives one packet a slot, which bounds what the requests that end at it get. */
export function endpointBound({ requests, outgoing, objective }: Instance): number {
  const demandsAt = (...ends: ('from' | 'to')[]): Float64Array => {
    const demands = new Float64Array(outgoing.length);
    for (const request of requests) for (const end of ends) demands[request[end]] += request.demand;
    return demands;
  };
  if (objective === 'max-min')
    return Math.min(1, requests.length) / Math.max(1, ...demandsAt('from', 'to'));
  const served = (demands: Float64Array): number =>
    demands.reduce((sum, demand) => sum + Math.min(1, demand), 0);
  return Math.min(
    served(demandsAt('from')),
    served(demandsAt('to')),
    served(demandsAt('from', 'to')) / 2,
  );
}

/** Fills a draft's slots with flow, drops the links that get none, and names the rest. */
export function finish(solver: Solver, instance: Instance, draft: Draft, bound: number): Routing {
  const { channel, places, objective } = instance;
  const flow = flowWithin(solver, instance, draft.paths, draft.runs);
  const { used, placeOf } = renumber(flow.map(({ links }) => links));
  const { rates, total, minRatio } = serviceOf(instance, flow);
  const value = objective === 'total' ? total : minRatio;
  const asked = [...Array(instance.requestCount).keys()];
  const optimal = value >= bound * (1 - 1e-5);
  return {
    links: used.map((link) => {
      const { from, to, powerDbm } = instance.links[link];
      return { from: channel.ids[from], to: channel.ids[to], powerDbm };
    }),
    paths: flow.map((path) => ({
      request: places[path.request],
      links: path.links.map(placeOf),
      flow: path.flow,
    })),
    slots: draft.runs.map(({ links, repeat }) => ({
      links: links.map(placeOf).filter((place) => place >= 0),
      repeat,
    })),
    periodSlots: lengthOf(draft.runs),
    rates: asked.map((place) => rates[places.indexOf(place)] ?? 0),
    total,
    minRatio,
    upperBound: bound,
    optimal,
    unroutable: asked.filter((place) => !places.includes(place)),
  };
}
