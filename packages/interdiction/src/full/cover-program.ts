import type { SearchOptions } from '@motewise/core';
import type { LinearProgram, Row, Variable } from '@motewise/solver';
import { isAffordable } from '../mip.js';
import { successorsOf } from '../model/chain.js';
import type { Model } from '../model/model.js';
import type { Route } from './routes.js';

/** A site dearer than a known cover is in no better one. */
function siteVariables({ costs }: Model, ceiling: number): Variable[] {
  return costs.map((cost) => (cost <= ceiling ? { cost, upper: 1, integer: true } : { upper: 0 }));
}

/** Each route has a sensor. */
function routeProgram(model: Model, routes: readonly Route[], ceiling: number): LinearProgram {
  return {
    sense: 'minimize',
    variables: siteVariables(model, ceiling),
    rows: routes.map(({ sites }) => ({ variables: sites, lower: 1 })),
  };
}

/** The same without listing routes: each state counts the fewest sensors from it to the target, and a start needs one. */
export function distanceProgram(model: Model, ceiling: number): LinearProgram {
  const variables = siteVariables(model, ceiling);
  const rows: Row[] = [];
  for (const chain of model.chains) {
    const base = variables.length;
    chain.sites.forEach((site, state) => {
      variables.push({ lower: Number(chain.starts[state] > 0), upper: 1 });
      if (chain.arrivals[state] > 0) {
        rows.push({ variables: [base + state, site], coefficients: [1, -1], upper: 0 });
        return;
      }
      for (const next of successorsOf(chain, state))
        rows.push({
          variables: [base + state, site, base + next],
          coefficients: [1, -1, -1],
          upper: 0,
        });
    });
  }
  return { sense: 'minimize', variables, rows };
}

/** The smaller of the two exact programs if it is affordable; else as many of the routes `met` as are, which gives a bound. */
export function chooseProgram(
  model: Model,
  all: readonly Route[] | undefined,
  met: readonly Route[],
  ceiling: number,
  options: SearchOptions,
): LinearProgram {
  const routeSize = all?.reduce((sum, { sites }) => sum + sites.length, 0) ?? Infinity;
  const distanceSize = model.chains.reduce(
    (sum, { sites, heads }) => sum + sites.length + 3 * heads.length,
    0,
  );
  if (isAffordable(Math.min(routeSize, distanceSize), options)) {
    return all && routeSize <= distanceSize
      ? routeProgram(model, all, ceiling)
      : distanceProgram(model, ceiling);
  }
  let size = 0;
  const shortest = met
    .toSorted((a, b) => a.sites.length - b.sites.length)
    .filter(({ sites }) => isAffordable((size += sites.length), options));
  return routeProgram(model, shortest, ceiling);
}
