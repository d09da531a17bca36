import type { SearchOptions } from '@motewise/core';
import type { Graph } from '@motewise/graph';
import type { Coloring } from './coloring.js';
import { dsaturColoring } from './dsatur.js';
import { smallestLastColoring } from './smallest-last.js';

export type ColoringOptions = SearchOptions;

/** The better of smallest-last and DSATUR. */
export function colorGraph(graph: Graph, options: ColoringOptions = {}): Coloring {
  const first = smallestLastColoring(graph);
  if (first.optimal || options.effort === 0) return first;
  const second = dsaturColoring(graph);
  return second.count < first.count ? second : first;
}
