import { InputError, requireNumber } from '@motewise/core';
import type { SolveOptions } from './program.js';

const MAX_INT32 = 2 ** 31 - 1;

function count(limit: number | undefined, item: string): number {
  return Math.min(MAX_INT32, requireNumber(limit ?? MAX_INT32, item, { min: 0, integer: true }));
}

/** Our options under HiGHS's names. */
export function toSettings(
  options: SolveOptions,
  mixed: boolean,
): Record<string, boolean | number | string> {
  const { timeLimitMs, relativeGap = 0, method = 'simplex' } = options;
  if (method !== 'simplex' && method !== 'interior-point') {
    throw new InputError('must be "simplex" or "interior-point"', { item: 'method' });
  }
  const iterations = count(options.iterationLimit, 'iterationLimit');
  return {
    output_flag: false,
    mip_rel_gap: requireNumber(relativeGap, 'relativeGap', { min: 0 }),
    mip_max_nodes: count(options.nodeLimit, 'nodeLimit'),
    ...(timeLimitMs !== undefined && {
      time_limit: requireNumber(timeLimitMs, 'timeLimitMs', { min: 0 }) / 1000,
    }),
    // Naming a method would make HiGHS ignore integrality.
    ...(!mixed && {
      solver: method === 'simplex' ? 'simplex' : 'ipm',
      simplex_iteration_limit: iterations,
      ipm_iteration_limit: iterations,
    }),
  };
}
