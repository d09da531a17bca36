import { exitsOf, predecessorsOf } from '../model/chain.js';
import type { Model } from '../model/model.js';

/** The sites of a route, from the one before the target back to the start. */
export interface Route {
  readonly target: number;
  readonly sites: number[];
}

export const MAX_ROUTE_STEPS = 10_000_000;

/**
 * The routes without a loop or a second start; every other route holds one of them. Undefined if
 * listing them passes the limit, as a general chain has exponentially many.
 */
export function listRoutes({ chains }: Model): Route[] | undefined {
  const routes: Route[] = [];
  let steps = 0;
  for (const chain of chains) {
    const predecessors = predecessorsOf(chain);
    const isOnPath = new Uint8Array(chain.sites.length);
    const path: number[] = [];
    const untried = [exitsOf(chain)];
    while (untried.length > 0) {
      if (++steps > MAX_ROUTE_STEPS) return undefined;
      const state = untried[path.length].pop();
      if (state === undefined) {
        untried.pop();
        isOnPath[path.pop() ?? 0] = 0;
      } else if (chain.starts[state] > 0) {
        routes.push({
          target: chain.target,
          sites: [...path, state].map((passed) => chain.sites[passed]),
        });
        steps += path.length;
      } else if (!isOnPath[state]) {
        isOnPath[state] = 1;
        path.push(state);
        untried.push([...predecessors[state]]);
      }
    }
  }
  return routes;
}
