export {
  createRandom,
  InputError,
  type Progress,
  type Random,
  type SearchOptions,
  type Verdict,
} from '@motewise/core';
export { createGraph, type Graph, type GraphLike } from '@motewise/graph';
export type { NetworkNode, RangeModel, Ranges } from '@motewise/radio';
export { checkIndependentSet } from './check-independent-set.js';
export { checkVertexCover } from './check-vertex-cover.js';
export {
  independentSet,
  type IndependentSet,
  type IndependentSetOptions,
} from './independent-set.js';
export { LubyNode, type LubyMessage, type LubyState } from './luby-node.js';
export { lubyIndependentSet, type LubyOptions, type LubyRun } from './luby.js';
export type { ShiftingOptions } from './shifting/scheme.js';
export { shiftingIndependentSet, type ShiftingProof } from './shifting/shifting-independent-set.js';
export { shiftingVertexCover } from './shifting/shifting-vertex-cover.js';
export { smallestRadiusIndependentSet } from './smallest-radius.js';
export { vertexCover, type VertexCover } from './vertex-cover.js';
export type { Weights } from './weights.js';
