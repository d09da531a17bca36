export { InputError } from '@motewise/core';
export type { Transitions } from './automaton.js';
export type { FieldOptions } from './field.js';
export { Member, type MemberMessage } from './member.js';
export type { Instruction, Operation, Product } from './operations.js';
export { combineShares, splitSecret, type Share } from './shamir.js';
export {
  shareAutomaton,
  shareMachine,
  type Rule,
  type SharedAutomaton,
  type SharedMachine,
} from './shared-machines.js';
export { commonState, dealStateVectors, StateVector, type RandomOptions } from './state-vector.js';
export { Swarm, type SwarmOptions } from './swarm.js';
export type { Group } from './group.js';
