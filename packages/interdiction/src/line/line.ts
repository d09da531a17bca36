import { graphFromPairs, neighborsOf, type Graph } from '@motewise/graph';
import { successorsOf } from '../model/chain.js';
import type { Model } from '../model/model.js';

/** The sites in order along paths laid end to end, or around one cycle. */
export interface Line {
  readonly sites: number[];
  /** By site. */
  readonly places: Int32Array;
  readonly isCycle: boolean;
}

/** The places from `first` to `last`, both included. On a cycle, `last` may run past the end. */
export interface Interval {
  readonly first: number;
  readonly last: number;
  readonly weight: number;
}

/** Joins the sites between which some evader moves. */
export function movementGraph({ costs, chains }: Model): Graph {
  const pairs: number[] = [];
  for (const chain of chains) {
    chain.sites.forEach((site, state) => {
      for (const next of successorsOf(chain, state)) pairs.push(site, chain.sites[next]);
      if (chain.arrivals[state] > 0) pairs.push(site, chain.target);
    });
  }
  return graphFromPairs(
    costs.map((_, site) => String(site)),
    pairs,
  );
}

/** Undefined unless the evaders keep to paths, or to one cycle. */
export function findLine(model: Model): Line | undefined {
  const graph = movementGraph(model);
  const degrees = model.costs.map((_, site) => neighborsOf(graph, site).length);
  if (degrees.some((degree) => degree > 2)) return undefined;
  const sites: number[] = [];
  const places = new Int32Array(degrees.length).fill(-1);
  function walk(start: number): void {
    for (
      let site: number | undefined = start;
      site !== undefined;
      site = neighborsOf(graph, site).find((next) => places[next] < 0)
    ) {
      places[site] = sites.push(site) - 1;
    }
  }
  for (const site of degrees.keys()) if (degrees[site] === 1 && places[site] < 0) walk(site);
  const isCycle = sites.length === 0 && degrees.includes(2);
  if (isCycle) walk(degrees.indexOf(2));
  return degrees.some((degree, site) => degree > 0 && places[site] < 0)
    ? undefined
    : { sites, places, isCycle };
}

/** The interval of `length` places that starts at `exit` and leads away from `target`. */
export function intervalFrom(
  { sites, places }: Line,
  target: number,
  exit: number,
  length: number,
  weight: number,
): Interval {
  const isAbove = places[exit] === places[target] + 1 || places[exit] < places[target] - 1;
  const first = isAbove ? places[exit] : (places[exit] - length + 1 + sites.length) % sites.length;
  return { first, last: first + length - 1, weight };
}

/** Opens a cycle at a sensor: the intervals that it misses, counted from the place after it. */
export function cutCycle(intervals: readonly Interval[], count: number, place: number): Interval[] {
  return intervals
    .map(({ first, last, weight }) => {
      const shifted = (first - place - 1 + count) % count;
      return { first: shifted, last: shifted + last - first, weight };
    })
    .filter(({ last }) => last < count - 1);
}

/** What `cutCycle` leaves of a list by place. */
export function after<Item>(items: readonly Item[], place: number): Item[] {
  return [...items.slice(place + 1), ...items.slice(0, place)];
}
