// What @motewise/routing builds on. Not for users, but a released routing package may be installed
// beside a later version of this one, so it is held to the same promise as the main entry point.
export {
  affectanceMatrix,
  affectanceOn,
  headroomMw,
  mutualAffectance,
  ownGain,
  sharesNode,
  type Affectance,
  type Hop,
} from './affectance.js';
export { branchAndBound } from './branch-and-bound.js';
export { createChannel, type Channel, type Ends } from './channel.js';
export { createListener, slotFaults } from './check.js';
export { powersDbm } from './instance.js';
export { improveSet } from './local-search.js';
export { DECIBELS } from './problem.js';
export { fillSlot } from './slot.js';
export { splitByAffectance } from './strengthen.js';
