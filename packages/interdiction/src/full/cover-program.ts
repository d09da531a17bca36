import type { LinearProgram, Row, Variable } from '@motewise/solver';
import { successorsOf } from '../model/chain.js';
import type { Model } from '../model/model.js';
import type { Route } from './routes.js';

/** A site dearer than a known cover is in no better one. */
function siteVariables({ costs }: Model, ceiling: number): Variable[] {
  return costs.map((cost) => (cost <= ceiling ? { cost, upper: 1, integer: true } : { upper: 0 }));
}

/** Each route has a sensor. */
export function routeProgram(
  model: Model,
  routes: readonly Route[],
  ceiling: number,
): LinearProgram {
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
