// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader, listReader, readId, SEARCH_OPTIONS } from '@motewise/core';

export const readOptions = fieldReader('options', [
  ...SEARCH_OPTIONS,
  'algorithm',
  'epsilon',
  'exponent',
  'measurementError',
  'activity',
  'metric',
  'count',
  'openingCost',
]);

const readSites = listReader(
  'nodes',
  fieldReader('node', ['openingCost', 'demand', 'x', 'y', 'z'], { id: readId }),
);

export const readProblem = fieldReader('problem', ['exponent', 'count'], {
  nodes: readSites,
  links: listReader('links', fieldReader('link', ['length'], { from: readId, to: readId })),
  facilities: listReader('facilities', fieldReader('facility', ['openingCost'], { id: readId })),
  clients: listReader('clients', fieldReader('client', ['costs', 'demand'], { id: readId })),
});
