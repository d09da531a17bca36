import {
  createBudget,
  createRandom,
  sliceBudget,
  type Budget,
  type SearchOptions,
} from '@motewise/core';
import { quietestFirst, type Affectance } from './affectance.js';
import { readOptions, readProblem } from './input.js';
import { placesOf, prepare, type Instance } from './instance.js';
import type { CapacityProblem, LinkSchedule } from './problem.js';
import { conflictClique, crowdingBound } from './schedule-bound.js';
import { Slot } from './slot.js';

const DEFAULT_STEPS = 3e8;
const MAX_EXACT_LINKS = 150;

function firstFit(matrix: Affectance, order: readonly number[]): number[][] {
  const slots: Slot[] = [];
  for (const link of order) {
    let home = slots.find((slot) => slot.fits(link));
    if (!home) slots.push((home = new Slot(matrix)));
    home.add(link);
  }
  return slots.map(({ members }) => members);
}

/** A schedule of `count` slots, or undefined if there is none or the budget ran out. */
function backtrack(
  matrix: Affectance,
  order: readonly number[],
  count: number,
  budget: Budget,
): number[][] | undefined {
  const slots = Array.from({ length: count }, () => new Slot(matrix));

  function place(left: readonly number[], opened: number): boolean {
    if (left.length === 0) return true;
    if (!budget.spend(left.length * (matrix.size + 4 * count), 'proving')) return false;
    const open = slots.slice(0, opened + 1);
    let [link, homes] = [-1, slots];
    for (const candidate of left) {
      const fitting = open.filter((slot) => slot.fits(candidate));
      if (link < 0 || fitting.length < homes.length) [link, homes] = [candidate, fitting];
      if (homes.length === 0) return false;
    }
    const rest = left.filter((other) => other !== link);
    return homes.some((slot) => {
      const isNew = slot.members.length === 0;
      slot.add(link);
      if (place(rest, opened + Number(isNew))) return true;
      slot.remove(link);
      return false;
    });
  }

  if (!place(order, 0)) return undefined;
  return slots.map(({ members }) => members).filter(({ length }) => length > 0);
}

function toSchedule(
  instance: Instance,
  slots: readonly number[][],
  lowerBound: number,
): LinkSchedule {
  const { links, unusable } = instance;
  const places = slots.map((slot) => placesOf(instance, slot));
  return { links, unusable, slots: places, lowerBound, optimal: slots.length === lowerBound };
}

/** Gives each link the first slot that it fits, those with the most affectance first. O(links²). */
export function firstFitSchedule(problem: CapacityProblem): LinkSchedule {
  problem = readProblem(problem);
  const instance = prepare(problem);
  const order = quietestFirst(instance.matrix).reverse();
  return toSchedule(
    instance,
    firstFit(instance.matrix, order),
    conflictClique(instance.matrix, order).length,
  );
}

/** Every usable link in as few slots as we can find, and a bound on the fewest. */
export function shortestSchedule(
  problem: CapacityProblem,
  options: SearchOptions = {},
): LinkSchedule {
  problem = readProblem(problem);
  options = readOptions(options);
  const budget = createBudget(options, DEFAULT_STEPS);
  const random = createRandom(options.seed);
  const instance = prepare(problem);
  const { matrix } = instance;
  const order = quietestFirst(matrix).reverse();
  const clique = conflictClique(matrix, order);
  let slots = firstFit(matrix, order);
  let bound = clique.length;
  if (bound < slots.length)
    bound = Math.max(
      bound,
      crowdingBound(matrix, order, sliceBudget(budget, DEFAULT_STEPS / 10, 'bounding')),
    );

  for (let steps = 1e6; slots.length > bound && budget.spend(1); steps *= 4) {
    // First fit never needs more slots when it takes the links slot by slot (Culberson, 1992).
    const shuffling = sliceBudget(budget, steps, 'reordering');
    while (slots.length > bound && shuffling.spend(matrix.size * (matrix.size / 2 + 20))) {
      const turns = random.int(2) === 0 ? slots.toReversed() : random.shuffle([...slots]);
      slots = firstFit(
        matrix,
        turns.flatMap((slot) => random.shuffle([...slot])),
      );
    }
    if (slots.length === bound || matrix.size > MAX_EXACT_LINKS) continue;
    const proving = sliceBudget(budget, steps, 'proving');
    const shorter = backtrack(
      matrix,
      [...new Set([...clique, ...order])],
      slots.length - 1,
      proving,
    );
    if (shorter) slots = shorter;
    else if (proving.spend(0)) bound = slots.length;
  }
  return toSchedule(instance, slots, bound);
}
