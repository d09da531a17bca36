import type { Interval } from './line.js';

/** The cheapest places that pierce every interval, in linear time. Undefined if there are none. */
export function pierceAll(
  costs: readonly number[],
  intervals: readonly Interval[],
): number[] | undefined {
  // Row p + 1 is for a last sensor at place p, and row 0 for none.
  const leastRows = new Int32Array(costs.length + 1);
  for (const { first, last } of intervals)
    leastRows[last + 1] = Math.max(leastRows[last + 1], first + 1);
  const totals = [0];
  const previousRows = [0];
  // The rows that may precede the next sensor, in rising order of row and of total.
  const window = [0];
  let head = 0;
  for (let row = 1; row <= costs.length; row++) {
    previousRows[row] = window[head];
    totals[row] = totals[window[head]] + costs[row - 1];
    while (window.length > head && totals[window[window.length - 1]] > totals[row]) window.pop();
    window.push(row);
    while (window[head] < leastRows[row]) head++;
  }
  if (totals[window[head]] === Infinity) return undefined;
  const places: number[] = [];
  for (let row = window[head]; row > 0; row = previousRows[row]) places.push(row - 1);
  return places;
}
