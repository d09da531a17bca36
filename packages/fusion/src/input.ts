// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader, listReader, readId, SEARCH_OPTIONS } from '@motewise/core';

export const readOptions = fieldReader('options', [
  ...SEARCH_OPTIONS,
  'estimator',
  'levels',
  'resolution',
  'count',
  'minGainBits',
  'probability',
  'maxUnexplained',
  'loss',
  'truth',
  'synthesized',
  'halfLifeRounds',
  'tolerance',
  'paper',
  'step',
]);

export const readIds = listReader('sensors', readId);

export const readTable = fieldReader('table', ['rounds'], { sensors: readIds });

export const readSeries = listReader(
  'series',
  fieldReader('series', ['times', 'values'], { sensor: readId }),
);
