import type { SearchOptions } from '@motewise/core';
import type { Graph } from '@motewise/graph';
import { greedyRelays } from './greedy-relays.js';
import type { RelaySelection } from './relay-selection.js';

export type RelayOptions = SearchOptions;

/** Relays for every node, by OLSR's rule. */
export const selectRelays: (graph: Graph, options?: RelayOptions) => RelaySelection = greedyRelays;
