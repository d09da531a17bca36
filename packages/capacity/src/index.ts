export { InputError, type SearchOptions, type Verdict } from '@motewise/core';
export type { NetworkNode } from '@motewise/radio';
export { checkCapacity } from './check.js';
export { comparePowerRules, type PowerReport } from './compare-powers.js';
export { integerFeasibleSet } from './integer-set.js';
export { greedyFeasibleSet, largestFeasibleSet } from './largest-set.js';
export type {
  Answer,
  CapacityProblem,
  FeasibleSet,
  LinkSchedule,
  Medium,
  PoweredLink,
  PowerRule,
  RequestedLink,
} from './problem.js';
export { firstFitSchedule, shortestSchedule } from './schedule.js';
export {
  semidefiniteFeasibleSet,
  type SemidefiniteSet,
  type SemidefiniteSetOptions,
} from './semidefinite-set.js';
export { affectances, strengthenSchedule } from './strengthen.js';
