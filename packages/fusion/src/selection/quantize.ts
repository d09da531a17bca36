import { requireNumber } from '@motewise/core';

export const DEFAULT_LEVELS = 4;
/** The symbol of a missing reading. */
export const GAP = -1;

export function requireLevels(levels = DEFAULT_LEVELS): number {
  return requireNumber(levels, 'levels', { integer: true, min: 2, max: 256 });
}

/**
 * Symbols from 0 to `levels` − 1, about equally frequent, so that neither a glitch nor a sensor's
 * calibration moves them. A series with no more values than levels keeps them all apart.
 */
export function quantizeColumn(column: Float64Array, levels: number): Int32Array {
  const sorted = column.filter((value) => !Number.isNaN(value)).sort();
  const runs: { value: number; level: number }[] = [];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (sorted[end] === sorted[start]) end++;
    runs.push({
      value: sorted[start],
      level: Math.floor((levels * (start + end)) / 2 / sorted.length),
    });
  }
  const steps =
    runs.length <= levels
      ? runs.map(({ value }, level) => ({ value, level }))
      : runs.filter(({ level }, at) => level !== runs[at - 1]?.level);
  const symbols = new Int32Array(column.length);
  for (let at = 0; at < column.length; at++) {
    let step = steps.length - 1;
    while (step > 0 && steps[step].value > column[at]) step--;
    symbols[at] = Number.isNaN(column[at]) ? GAP : steps[step].level;
  }
  return symbols;
}
