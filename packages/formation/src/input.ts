// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader, listReader, readId, SEARCH_OPTIONS } from '@motewise/core';

export const readOptions = fieldReader('options', [
  ...SEARCH_OPTIONS,
  'rangeM',
  'algorithm',
  'strategy',
  'order',
  'maxRounds',
  'onRound',
  'toleranceM',
  'maxStepM',
  'neighbors',
]);

export const readRobots = listReader('robots', fieldReader('robot', ['x', 'y'], { id: readId }));
