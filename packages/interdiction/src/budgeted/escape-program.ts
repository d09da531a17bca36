import type { LinearProgram, Row, Variable } from '@motewise/solver';
import type { Model } from '../model/model.js';

/**
 * Minimizes the weight that escapes, but for evaders that start at their target. The first variables
 * are the sites. A state's chance of escape is at least the mean of its successors', less its sensor.
 */
export function escapeProgram({ costs, chains }: Model, limit: number): LinearProgram {
  const variables: Variable[] = costs.map((cost) => ({
    upper: Number(cost <= limit),
    integer: true,
  }));
  const usable = [...costs.keys()].filter((site) => costs[site] <= limit && costs[site] > 0);
  const rows: Row[] = [
    { variables: usable, coefficients: usable.map((site) => costs[site] / limit), upper: 1 },
  ];
  for (const { sites, starts, arrivals, offsets, heads, probabilities, weight } of chains) {
    const base = variables.length;
    sites.forEach((site, state) => {
      const moves = [offsets[state], offsets[state + 1]];
      variables.push({ cost: weight * starts[state] });
      rows.push({
        variables: [site, base + state, ...heads.slice(...moves).map((next) => base + next)],
        coefficients: [1, 1, ...probabilities.slice(...moves).map((probability) => -probability)],
        lower: arrivals[state],
      });
    });
  }
  return { sense: 'minimize', variables, rows };
}
