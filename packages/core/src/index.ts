export {
  createBudget,
  sliceBudget,
  type Budget,
  type Progress,
  type SearchOptions,
} from './budget.js';
export { parseDuration } from './duration.js';
export { InputError, quote, type InputPlace } from './input-error.js';
export { createRandom, type Random } from './random.js';
export { fieldReader, listReader, readId, SEARCH_OPTIONS, type Reader } from './readers.js';
export { requireNumber, type NumberRange } from './require-number.js';
export { toVerdict, type Verdict } from './verdict.js';
