// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader, listReader, readId, SEARCH_OPTIONS } from '@motewise/core';

export const readOptions = fieldReader(
  'options',
  [
    ...SEARCH_OPTIONS,
    'algorithm',
    'cost',
    'relays',
    'runs',
    'jitterSlots',
    'delivery',
    'relayLimits',
  ],
  { root: readId, source: readId },
);

const readSite = fieldReader('node', ['x', 'y'], { id: readId });

export const readSites = listReader('nodes', readSite);

export const readProblem = fieldReader('problem', ['rangeM'], {
  points: listReader('points', readSite),
  disks: listReader('disks', readSite),
  neighbors: listReader('neighbors', readSite),
  twoHop: listReader('twoHop', readSite),
});
