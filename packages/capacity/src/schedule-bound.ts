import type { Budget } from '@motewise/core';
import { inConflict, mutualAffectance, type Affectance } from './affectance.js';
import { branchAndBound } from './branch-and-bound.js';

const CLIQUE_STARTS = 200;
const CROWD_STARTS = 20;
const MAX_CROWD = 150;

/** Links no two of which can share a slot, grown from each of the loudest links. */
export function conflictClique(matrix: Affectance, loudestFirst: readonly number[]): number[] {
  let best: number[] = [];
  for (const start of loudestFirst.slice(0, CLIQUE_STARTS)) {
    const clique = [start];
    for (const link of loudestFirst)
      if (clique.every((member) => inConflict(matrix, member, link))) clique.push(link);
    if (clique.length > best.length) best = clique;
  }
  return best;
}

/** A crowd of k links, at most c of which can send at once, needs k / c slots. */
export function crowdingBound(
  matrix: Affectance,
  loudestFirst: readonly number[],
  budget: Budget,
): number {
  const ones = new Float64Array(matrix.size).fill(1);
  let bound = 0;
  for (const center of loudestFirst.slice(0, CROWD_STARTS)) {
    const closeness = (link: number): number =>
      link === center ? 3 : mutualAffectance(matrix, center, link);
    const nearest = loudestFirst.toSorted((a, b) => closeness(b) - closeness(a));
    for (let count = 4; count <= Math.min(MAX_CROWD, matrix.size); count += 1 + (count >> 3)) {
      if (!budget.spend(count * count)) return bound;
      const crowd = nearest.slice(0, count);
      bound = Math.max(
        bound,
        Math.ceil(count / branchAndBound(matrix, ones, crowd, crowd, budget).bound),
      );
    }
  }
  return bound;
}
