import { createRandom, requireNumber } from '@motewise/core';
import { readOptions, readTable } from '../input.js';
import type { SensorTable } from '../table.js';
import { Source, type EntropyOptions } from './entropy.js';
import { toSelection, type Selection } from './selection.js';

export interface RandomSelectionOptions extends EntropyOptions {
  readonly probability: number;
  readonly seed?: number;
}

/** RandomSelection (Cohen, Dolev and Leshem): takes each sensor with `probability`, unseen. */
export function randomSelection(table: SensorTable, options: RandomSelectionOptions): Selection {
  table = readTable(table);
  options = readOptions(options);
  const probability = requireNumber(options.probability, 'probability', { min: 0, max: 1 });
  const source = new Source(table, options);
  const random = createRandom(options.seed);
  return toSelection(
    source,
    [...source.series.keys()].filter(() => random.float() < probability),
  );
}
