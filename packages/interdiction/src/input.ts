// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader, listReader, readId, SEARCH_OPTIONS } from '@motewise/core';
import { toGraph } from '@motewise/graph';

export const readOptions = fieldReader('options', [...SEARCH_OPTIONS, 'algorithm', 'budget']);

const readIds = listReader('ids', readId);

export const readProblem = fieldReader('problem', ['costs', 'sensorsOn', 'edgeCosts'], {
  graph: toGraph,
  evaders: listReader(
    'evaders',
    fieldReader('evader', ['weight', 'moves', 'wander'], {
      id: readId,
      start: readId,
      target: readId,
      route: listReader('route', readId),
    }),
  ),
});

export const readPlacement = fieldReader('placement', ['cost'], {
  nodes: readIds,
  edges: listReader('edges', readIds),
});

export const readTravelers = listReader(
  'travelers',
  fieldReader('traveler', ['kind', 'weight'], {
    id: readId,
    bridges: listReader('bridges', readId),
  }),
);
