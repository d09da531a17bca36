/** Below this length, insertion beats the engine's sort, which needs a view and a call. */
const SHORT = 24;

/** Sorts the first `count` values in place. */
export function sortStart(values: Float64Array, count: number): void {
  if (count > SHORT) {
    values.subarray(0, count).sort();
    return;
  }
  for (let next = 1; next < count; next++) {
    const value = values[next];
    let at = next;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** The median of the first `count` values, which it leaves sorted. */
export function median(values: Float64Array, count: number): number {
  sortStart(values, count);
  return (values[(count - 1) >> 1] + values[count >> 1]) / 2;
}
