export { InputError, type SearchOptions, type Verdict } from '@motewise/core';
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
export { alignSeries, type AlignedTable, type Series } from './align.js';
export { checkSelection } from './selection/check-selection.js';
export { jointEntropy, quantize, type EntropyOptions } from './selection/entropy.js';
export { greedySelection, type SelectionOptions } from './selection/greedy.js';
export { randomSelection, type RandomSelectionOptions } from './selection/random.js';
export { selectSensors } from './selection/select-sensors.js';
export type { Selection } from './selection/selection.js';
export type { Loss } from './online/loss.js';
