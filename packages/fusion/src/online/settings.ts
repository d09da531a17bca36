import { InputError, requireNumber } from '@motewise/core';
import { MAX_READING } from '../table.js';
import { LOSSES, type Loss } from './loss.js';
import type { Synthesized } from './synthesize.js';

export interface FusionOptions {
  /** `hamming` and `log` take readings from 0 to 1. Default `squared`. */
  readonly loss?: Loss;
  /** Learn from the sensors' own `consensus` (the default), or from what is `given` to `reveal`. */
  readonly truth?: 'consensus' | 'given';
  /** These compete beside the real sensors. The default is a mix of families; see `synthesize`. */
  readonly synthesized?: readonly Synthesized[];
  /** A round counts half after this many more. `null` never forgets. Default 100. */
  readonly halfLifeRounds?: number | null;
  /** A difference this small, in the readings' unit, is agreement. Default: 0.1% of the value. */
  readonly tolerance?: number;
  /**
   * Runs Cohen, Dolev and Leshem's OnlineFusion: a rate fixed by the horizon and the largest loss,
   * weights that never forget, and in each round the output of one expert drawn at random.
   */
  readonly paper?: { readonly horizon: number; readonly maxLoss: number; readonly seed?: number };
}

export type Settings = FusionOptions &
  Required<Pick<FusionOptions, 'loss' | 'truth' | 'halfLifeRounds'>>;

/** A checked copy, with the defaults written out so that a saved state outlives a change of them. */
export function toSettings(options: FusionOptions): Settings {
  const {
    loss = 'squared',
    truth = 'consensus',
    halfLifeRounds = 100,
    tolerance,
    paper,
    synthesized,
  } = options;
  if (!Object.hasOwn(LOSSES, loss))
    throw new InputError('must be squared, hamming or log', { item: 'loss' });
  if (truth !== 'consensus' && truth !== 'given')
    throw new InputError('must be consensus or given', { item: 'truth' });
  if (halfLifeRounds !== null) requireNumber(halfLifeRounds, 'halfLifeRounds', { min: 1 });
  if (synthesized !== undefined && !Array.isArray(synthesized))
    throw new InputError('must be a list', { item: 'synthesized' });
  return {
    loss,
    truth,
    halfLifeRounds,
    ...(tolerance !== undefined && {
      tolerance: requireNumber(tolerance, 'tolerance', { min: 0, max: MAX_READING }),
    }),
    ...(paper && {
      paper: {
        horizon: requireNumber(paper.horizon, 'horizon', { integer: true, min: 1 }),
        maxLoss: requireNumber(paper.maxLoss, 'maxLoss', {
          min: 1 / MAX_READING,
          max: MAX_READING,
        }),
        seed: requireNumber(paper.seed ?? 1, 'seed', { integer: true }),
      },
    }),
  };
}
