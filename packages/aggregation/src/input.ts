// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader, listReader, readId } from '@motewise/core';
import { toGraph } from '@motewise/graph';

export const readOptions = fieldReader(
  'options',
  [
    'algorithm',
    'runs',
    'seed',
    'loss',
    'epsilon',
    'restartSteps',
    'onProgress',
    'value',
    'boot',
    'pullShare',
  ],
  { id: readId, graph: toGraph },
);

export const readScenario = fieldReader('scenario', ['values', 'steps'], {
  graph: toGraph,
  events: listReader(
    'events',
    fieldReader('event', ['step', 'kind', 'value'], { id: readId, ids: listReader('ids', readId) }),
  ),
});
