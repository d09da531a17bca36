import { after, cutCycle, intervalFrom, type Line } from '../line/line.js';
import { pierceAll } from '../line/pierce-all.js';
import type { Model } from '../model/model.js';
import { totalCost } from '../model/placement.js';
import type { Cover } from './cover.js';
import type { Route } from './routes.js';

/** Exact on paths and on a cycle (Theorems 1 and 5), for any costs. */
export function coverLine(model: Model, routes: readonly Route[], line: Line): Cover {
  const costs = line.sites.map((site) => model.costs[site]);
  const intervals = routes.map(({ target, sites }) =>
    intervalFrom(line, target, sites[0], sites.length, 1),
  );
  const toCover = (places: number[] | undefined): Cover => {
    const sites = places?.map((place) => line.sites[place % costs.length]) ?? [];
    return { sites, bound: places ? totalCost(model.costs, sites) : Infinity };
  };
  if (!line.isCycle) return toCover(pierceAll(costs, intervals));

  // Some place of the shortest interval has a sensor, so only those need trying.
  const shortest = intervals.reduce((a, b) => (b.last - b.first < a.last - a.first ? b : a));
  let best = toCover(undefined);
  for (let at = shortest.first; at <= shortest.last; at++) {
    const place = at % costs.length;
    const rest = pierceAll(after(costs, place), cutCycle(intervals, costs.length, place));
    const tried = toCover(rest && [place, ...rest.map((offset) => place + 1 + offset)]);
    if (tried.bound < best.bound) best = tried;
  }
  return best;
}
