/** A normal error exceeds this many median deviations once in 20,000 times. */
const MAX_DEVIATIONS = 6;

function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The mean of the values near the median. One ranging glitch of 100 km would ruin a plain mean. */
export function robustMean(values: readonly number[]): number {
  if (values.length === 1) return values[0];
  const middle = median(values);
  const reach = MAX_DEVIATIONS * median(values.map((value) => Math.abs(value - middle)));
  const near = values.filter((value) => Math.abs(value - middle) <= reach);
  return near.reduce((sum, value) => sum + value, 0) / near.length;
}
