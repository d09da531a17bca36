export { InputError } from '@motewise/core';
export { OnlineFusion, type FusedRound, type FusionSummary } from './online/online-fusion.js';
export type { FusionOptions } from './online/settings.js';
export type { FusionState } from './online/state.js';
export { synthesize, type Synthesized } from './online/synthesize.js';
export {
  findRedundantSensors,
  type RedundancyOptions,
  type RedundantSensor,
} from './selection/redundant.js';
export type { Reading, SensorTable } from './table.js';
