import { createBudget, createRandom, sliceBudget, type SearchOptions } from '@motewise/core';
import { toGraph, type GraphLike } from '@motewise/graph';
import { countColors, toColoring, type Coloring } from './coloring.js';
import { degeneracyOrder, terminalClique } from './degeneracy.js';
import { dropColor } from './drop-color.js';
import { dsatur } from './dsatur.js';
import { firstFit } from './first-fit.js';
import { readOptions } from './input.js';
import { largestClique } from './largest-clique.js';

export type ColoringOptions = SearchOptions;

/** About three seconds, and in proportion more on a large graph. */
const BASE_STEPS = 1.2e9;
const STEPS_PER_EDGE = 1000;
const STEPS_PER_MS = 500_000;
const CLIQUE_SHARE = 0.3;

/**
 * Colors a graph with as few colors as the search can find, never more than smallest-last or
 * DSATUR use. Stops as soon as a clique or an exhaustive search proves the count optimal.
 */
export function colorGraph(graph: GraphLike, options: ColoringOptions = {}): Coloring {
  graph = toGraph(graph);
  options = readOptions(options);
  const steps = BASE_STEPS + (STEPS_PER_EDGE * graph.targets.length) / 2;
  const budget = createBudget(options, steps);
  const random = createRandom(options.seed);
  const degeneracy = degeneracyOrder(graph);
  let colors = firstFit(graph, degeneracy.order.toReversed());
  let clique = terminalClique(degeneracy);
  if (countColors(colors) === clique.length) return toColoring(graph, colors, clique);

  const rival = dsatur(graph);
  if (countColors(rival.colors) < countColors(colors)) colors = rival.colors;
  if (rival.clique.length > clique.length) clique = rival.clique;
  const { effort = 1, timeLimitMs } = options;
  const expectedSteps = timeLimitMs === undefined ? steps * effort : timeLimitMs * STEPS_PER_MS;
  const cliqueBudget = sliceBudget(budget, CLIQUE_SHARE * expectedSteps, 'clique');
  clique = largestClique(graph, degeneracy, clique, countColors(colors), cliqueBudget);

  while (countColors(colors) > clique.length && budget.spend(1)) {
    const outcome = dropColor({ graph, degeneracy, clique, random, budget }, colors);
    if (outcome === 'impossible') return toColoring(graph, colors, clique, countColors(colors));
    if (outcome !== 'undecided') colors = outcome;
  }
  return toColoring(graph, colors, clique);
}
