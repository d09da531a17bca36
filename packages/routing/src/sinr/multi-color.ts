import { mutualAffectance, splitByAffectance, type Affectance } from '@motewise/capacity/internal';
import type { SlotRun } from './problem.js';

/**
 * First-fit multi-coloring: each link, in the matrix's order, takes the first `wanted` of the `period`
 * colors in which its mutual affectance with the earlier ones is below 1. Colors that hold the same links
 * are kept as one run, so the cost does not depend on the period.
 */
export function multiColor(
  matrix: Affectance,
  wanted: readonly number[],
  period: number,
): SlotRun[] {
  let runs: SlotRun[] = [{ links: [], repeat: period }];
  wanted.forEach((count, link) => {
    let left = count;
    runs = runs.flatMap((run) => {
      if (left === 0) return run;
      if (run.links.reduce((sum, other) => sum + mutualAffectance(matrix, link, other), 0) >= 1)
        return run;
      const taken = Math.min(left, run.repeat);
      left -= taken;
      const joined = { links: [...run.links, link], repeat: taken };
      return taken === run.repeat
        ? joined
        : [joined, { links: run.links, repeat: run.repeat - taken }];
    });
  });
  return runs.filter(({ links }) => links.length > 0);
}

/**
 * Splits a color into feasible sets. Its affectances average 1 at most, so each pass peels off at least
 * half of it with affectance up to 3; two rounds of bin packing bring that down to 6/7.
 */
export function disperse(matrix: Affectance, color: readonly number[]): number[][] {
  const { size, values } = matrix;
  const sets: number[][] = [];
  for (let left = color; left.length > 0;) {
    const borne = left.map((victim) =>
      left.reduce((sum, source) => sum + values[source * size + victim], 0),
    );
    sets.push(
      ...splitByAffectance(
        matrix,
        left.filter((_, at) => borne[at] <= 3),
        6 / 7,
      ),
    );
    left = left.filter((_, at) => borne[at] > 3);
  }
  return sets;
}
