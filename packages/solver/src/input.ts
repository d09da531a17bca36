// The fields that callers give, so that an alias is taken and a misspelling is refused.
import { fieldReader } from '@motewise/core';

export const readOptions = fieldReader('options', [
  'timeLimitMs',
  'nodeLimit',
  'iterationLimit',
  'relativeGap',
  'start',
  'method',
  'tolerance',
  'onProgress',
  'signal',
  'wasmUrl',
]);
