// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader, SEARCH_OPTIONS } from '@motewise/core';

export const readOptions = fieldReader('options', [
  ...SEARCH_OPTIONS,
  'rangeM',
  'interferenceRangeM',
  'powerControl',
  'wakeSlots',
  'windowFactor',
  'sendProbability',
  'exponent',
  'thresholdDb',
  'marginDb',
  'pathLossExponent',
  'threshold',
  'margin',
]);
