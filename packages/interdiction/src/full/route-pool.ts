import type { Chain } from '../model/chain.js';
import type { Model } from '../model/model.js';
import type { Route } from './routes.js';

/** The shortest unwatched route to each of the states that step to the target. */
export function findOpenRoutes(
  { sites, starts, arrivals, offsets, heads, target }: Chain,
  watched: Uint8Array,
): Route[] {
  const [UNSEEN, START] = [-2, -1];
  const parents = starts.map((start, state): number =>
    start > 0 && !watched[sites[state]] ? START : UNSEEN,
  );
  const queue = [...parents.keys()].filter((state) => parents[state] === START);
  const routes: Route[] = [];
  for (const state of queue) {
    if (arrivals[state] > 0) {
      const passed: number[] = [];
      for (let at = state; at !== START; at = parents[at]) passed.push(sites[at]);
      routes.push({ target, sites: passed });
      continue;
    }
    for (let move = offsets[state]; move < offsets[state + 1]; move++) {
      if (parents[heads[move]] !== UNSEEN || watched[sites[heads[move]]]) continue;
      parents[heads[move]] = state;
      queue.push(heads[move]);
    }
  }
  return routes;
}

/** The routes met so far, each with a weight, and how a changing set of sensors covers them. */
export class RoutePool {
  readonly routes: Route[] = [];
  /** The routes without a sensor. */
  readonly open = new Set<number>();
  readonly watched: Uint8Array;
  /** By site: the weight that only its sensor stops, or that a sensor there would stop. */
  readonly scores: Float64Array;
  /** The sites of all routes together, and the work done since `steps` was last cleared. */
  size = 0;
  steps = 0;
  private readonly passing: number[][];
  private readonly weights: number[] = [];
  private readonly counts: number[] = [];

  constructor({ costs }: Model) {
    this.watched = new Uint8Array(costs.length);
    this.scores = new Float64Array(costs.length);
    this.passing = costs.map(() => []);
  }

  /** The route must have no sensor. */
  add(route: Route): void {
    const at = this.routes.push(route) - 1;
    for (const site of route.sites) this.passing[site].push(at);
    this.size += route.sites.length;
    this.weights.push(1);
    this.counts.push(0);
    this.open.add(at);
    this.credit(at, 1);
  }

  toggle(site: number): void {
    const { counts, weights, scores, watched } = this;
    const isPlaced = watched[site] === 0;
    const own = scores[site];
    watched[site] = 0;
    for (const at of this.passing[site]) {
      const others = isPlaced ? counts[at]++ : --counts[at];
      const change = isPlaced ? -weights[at] : weights[at];
      if (others === 0) {
        this.credit(at, change);
        if (isPlaced) this.open.delete(at);
        else this.open.add(at);
      } else if (others === 1) {
        for (const other of this.routes[at].sites) if (watched[other]) scores[other] += change;
      }
      this.steps += 5 + this.routes[at].sites.length;
    }
    watched[site] = Number(isPlaced);
    scores[site] = own;
  }

  /** A route that stays open grows heavier, which drives the search out of a local optimum. */
  stressOpenRoutes(): void {
    for (const at of this.open) {
      this.weights[at]++;
      this.credit(at, 1);
    }
  }

  private credit(at: number, weight: number): void {
    for (const site of this.routes[at].sites) this.scores[site] += weight;
    this.steps += 5 + this.routes[at].sites.length;
  }
}
