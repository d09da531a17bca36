// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader, listReader, readId, SEARCH_OPTIONS } from '@motewise/core';

export const readOptions = fieldReader('options', [
  ...SEARCH_OPTIONS,
  'weights',
  'activity',
  'model',
  'k',
  'rangeM',
  'interferenceRangeM',
]);

export const readIds = listReader('nodes', readId);
