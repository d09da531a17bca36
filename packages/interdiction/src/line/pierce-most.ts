import type { Interval } from './line.js';

/** About how many operations `pierceMost` takes. */
export function piercingSteps(
  count: number,
  intervals: readonly Interval[],
  budget: number,
): number {
  const longest = intervals.reduce((most, { first, last }) => Math.max(most, last - first + 1), 1);
  return (count * (longest + 20) * (budget + 1)) / 2 + 20 * intervals.length;
}

/**
 * The places, of whole costs within `budget`, that pierce the most weight, which may be negative.
 * This is Algorithm 1 of Johnson and Gutfraind, indexed by the last sensor in place of the intervals.
 */
export function pierceMost(
  costs: readonly number[],
  intervals: readonly Interval[],
  budget: number,
): { places: number[]; weight: number } {
  const width = budget + 1;
  // Row p + 1 is for place p, and row 0 for no sensor. A cell is a row and a budget.
  const ending = new Float64Array((costs.length + 1) * width).fill(-Infinity).fill(0, 0, width);
  const previousRows = new Int32Array(ending.length);
  const bestRows = new Int32Array(ending.length);
  // By first place: the weight and the number of the intervals that reach the present place.
  const openWeights = new Float64Array(costs.length);
  const openCounts = new Int32Array(costs.length);
  const closing = costs.map((): Interval[] => []);
  for (const interval of intervals) {
    openWeights[interval.first] += interval.weight;
    openCounts[interval.first]++;
    closing[interval.last].push(interval);
  }
  let oldest = 0;
  for (const [place, cost] of costs.entries()) {
    const cell = (place + 1) * width;
    while (oldest < place && openCounts[oldest] === 0) oldest++;
    let gain = 0;
    for (let row = place; row >= oldest && cost <= budget; row--) {
      gain += openWeights[row];
      for (let left = 0; left + cost <= budget; left++) {
        // Sensors before the oldest open interval all leave the same gain, so only the best matters.
        const from = row === oldest ? bestRows[row * width + left] : row;
        const weight = ending[from * width + left] + gain;
        if (weight <= ending[cell + left + cost]) continue;
        ending[cell + left + cost] = weight;
        previousRows[cell + left + cost] = from;
      }
    }
    for (let left = 0; left <= budget; left++) {
      const earlier = bestRows[cell - width + left];
      bestRows[cell + left] =
        ending[cell + left] > ending[earlier * width + left] ? place + 1 : earlier;
    }
    for (const { first, weight } of closing[place])
      openWeights[first] = --openCounts[first] === 0 ? 0 : openWeights[first] - weight;
  }
  const places: number[] = [];
  const lastRow = bestRows[ending.length - 1];
  for (let row = lastRow, left = budget; row > 0;) {
    places.push(row - 1);
    [row, left] = [previousRows[row * width + left], left - costs[row - 1]];
  }
  return { places, weight: ending[lastRow * width + budget] };
}
