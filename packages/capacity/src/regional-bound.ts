import { sliceBudget, type Budget } from '@motewise/core';
import { mutualAffectance, quietestFirst, type Affectance } from './affectance.js';
import { branchAndBound } from './branch-and-bound.js';

/** Groups of up to `limit` links, each grown from the rim by the link that it disturbs the most. */
function regionsOf(matrix: Affectance, limit: number): number[][] {
  const left = quietestFirst(matrix);
  const regions: number[][] = [];
  while (left.length > 0) {
    const pull = new Float64Array(matrix.size);
    const region: number[] = [];
    for (let next = 0; region.length < limit && left.length > 0;) {
      const [link] = left.splice(next, 1);
      region.push(link);
      next = 0;
      for (let at = 0; at < left.length; at++) {
        pull[left[at]] += mutualAffectance(matrix, link, left[at]);
        if (pull[left[at]] > pull[left[next]]) next = at;
      }
    }
    regions.push(region);
  }
  return regions;
}

const REGION_LINKS = 56;
const STEPS_PER_REGION = 2e7;

/** A feasible set is feasible in every region, so the regions' capacities add up to a bound. */
export function regionalBound(matrix: Affectance, budget: Budget): number {
  const ones = new Float64Array(matrix.size).fill(1);
  return regionsOf(matrix, REGION_LINKS).reduce((sum, region) => {
    const share = sliceBudget(budget, STEPS_PER_REGION, 'bounding');
    return sum + branchAndBound(matrix, ones, region, region, share).bound;
  }, 0);
}
