// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader, listReader, readId, SEARCH_OPTIONS } from '@motewise/core';
import { toNodes } from '@motewise/radio';

export const readOptions = fieldReader('options', [...SEARCH_OPTIONS, 'rounding']);

export const readProblem = fieldReader(
  'problem',
  [
    'exponent',
    'referenceLossDb',
    'noiseDbm',
    'thresholdDb',
    'bidirectional',
    'power',
    'conjugate',
    'maxPowerDbm',
  ],
  {
    nodes: toNodes,
    measured: listReader(
      'measured',
      fieldReader('link', ['rssiDbm'], { from: readId, to: readId }),
    ),
    links: listReader('links', fieldReader('link', ['powerDbm'], { from: readId, to: readId })),
  },
);
