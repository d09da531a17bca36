// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader, listReader, readId, SEARCH_OPTIONS } from '@motewise/core';
import { toNodes } from '@motewise/radio';

export const readOptions = fieldReader(
  'options',
  [...SEARCH_OPTIONS, 'needsLink', 'powersDbm', 'usableDbm', 'audibleDbm', 'maxInterference'],
  { groups: listReader('groups', listReader('group', readId)) },
);

export const readIds = listReader('ids', readId);

const readLevel = fieldReader('level', ['setting'], { reaches: readIds, disturbs: readIds });

export const readProblem = fieldReader('problem', ['rangeM', 'radiiM', 'interferenceRatio'], {
  nodes: toNodes,
  passive: readIds,
  radios: listReader(
    'radios',
    fieldReader('radio', [], { id: readId, levels: listReader('levels', readLevel) }),
  ),
});
