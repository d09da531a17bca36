import { InputError, requireNumber } from '@motewise/core';
import type { Affectance } from './affectance.js';
import { readProblem } from './input.js';
import { placesOf, prepare, type Instance } from './instance.js';
import type { CapacityProblem } from './problem.js';

/** First fit into bins where the links placed earlier affect the newcomer by `limit` at most. */
function packBins(
  { size, values }: Affectance,
  links: readonly number[],
  limit: number,
): number[][] {
  const bins: number[][] = [];
  for (const link of links) {
    const home = bins.find(
      (bin) => bin.reduce((sum, other) => sum + values[other * size + link], 0) <= limit,
    );
    if (home) home.push(link);
    else bins.push([link]);
  }
  return bins;
}

/** Sets in which no link bears more than `limit`: half from earlier links, half from later ones. */
export function splitByAffectance(
  matrix: Affectance,
  links: readonly number[],
  limit: number,
): number[][] {
  return packBins(matrix, links, limit / 2).flatMap((bin) =>
    packBins(matrix, bin.toReversed(), limit / 2),
  );
}

function rowsOf({ usable }: Instance, slots: readonly (readonly number[])[]): number[][] {
  const rows = new Map(usable.map((place, row) => [place, row]));
  return slots.map((slot) =>
    [...new Set(slot)].map((place) => {
      const row = rows.get(place);
      if (row === undefined)
        throw new InputError('is unknown, or too weak to use', { item: `link ${place}` });
      return row;
    }),
  );
}

/**
 * Splits slots until every link would bear `factor` times its interference. A feasible slot becomes
 * at most ⌈2 · factor⌉² (Halldórsson and Wattenhofer, 2009).
 */
export function strengthenSchedule(
  problem: CapacityProblem,
  slots: readonly (readonly number[])[],
  factor: number,
): number[][] {
  problem = readProblem(problem);
  requireNumber(factor, 'factor', { min: 1 });
  const instance = prepare(problem);
  return rowsOf(instance, slots)
    .flatMap((slot) => splitByAffectance(instance.matrix, slot, 1 / factor))
    .map((slot) => placesOf(instance, slot));
}

/** The share of its headroom that each link of `slot` loses to the others. Up to 1 it is received. */
export function affectances(problem: CapacityProblem, slot: readonly number[]): number[] {
  problem = readProblem(problem);
  const instance = prepare(problem);
  const { size, values } = instance.matrix;
  const [rows] = rowsOf(instance, [slot]);
  return rows.map((victim) =>
    rows.reduce((sum, source) => sum + values[source * size + victim], 0),
  );
}
