export { InputError, type Progress, type SearchOptions, type Verdict } from '@motewise/core';
export { createGraph, type Graph } from '@motewise/graph';
export { checkRelays } from './check-relays.js';
export { greedyRelays } from './greedy-relays.js';
export type { RelaySelection } from './relay-selection.js';
export { selectRelays, type RelayOptions } from './select-relays.js';
