export { InputError, type Progress, type SearchOptions, type Verdict } from '@motewise/core';
export { createGraph, type Graph, type GraphLike } from '@motewise/graph';
export { createNetwork, type Network, type NetworkLike } from '@motewise/radio';
export { checkRelays, type Relays } from './check-relays.js';
export { greedyRelays } from './greedy-relays.js';
export type { RelaySelection } from './relay-selection.js';
export {
  reliableRelays,
  type ReliableRelayOptions,
  type ReliableRelays,
} from './reliable-relays.js';
export { selectRelays, type RelayOptions } from './select-relays.js';
export type { ForwardingMethod, Neighborhood } from './disks/by-quadrants.js';
export { checkDiskCover } from './disks/check-disk-cover.js';
export {
  coverPoints,
  tilingCover,
  type DiskCover,
  type DiskCoverProblem,
} from './disks/disk-cover.js';
export { forwardingSet, geometricRelays, type ForwardingSet } from './disks/forwarding-set.js';
export type { Site } from './disks/sites.js';
export { splitReceivers, type CastCost } from './neighborcast/cast-costs.js';
export { checkNeighborcast, type NeighborcastClaim } from './neighborcast/check-neighborcast.js';
export {
  neighborcast,
  type NeighborcastAlgorithm,
  type NeighborcastOptions,
} from './neighborcast/neighborcast.js';
export type { Neighborcast, NeighborcastRequest } from './neighborcast/task.js';
export {
  simulateBroadcast,
  type BroadcastOptions,
  type BroadcastOutcome,
} from './simulate-broadcast.js';
export type { Spot } from './disks/unit-plane.js';
