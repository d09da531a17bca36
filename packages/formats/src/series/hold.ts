import type { FileSeries } from './accumulator.js';

/** Of all held series together. Past it, they are read at evenly chosen moments. */
const MAX_HELD = 5_000_000;

/** Gives each series that holds its values a reading at every moment at which any series has one. */
export function holdValues(all: readonly FileSeries[], warn: (reason: string) => void): void {
  const held = all.filter(({ holdsValues }) => holdsValues);
  if (held.length === 0) return;
  const every = [...new Set(all.flatMap(({ times }) => times))].sort((a, b) => a - b);
  const stride = Math.ceil((every.length * held.length) / MAX_HELD);
  if (stride > 1)
    warn(
      `the values are read at one in ${stride} of their ${every.length} changes; choose fewer with --sensors`,
    );
  const moments = every.filter((_, at) => at % stride === 0);
  for (const series of held) {
    const { times, values } = series;
    const order = [...times.keys()].sort((a, b) => times[a] - times[b]);
    [series.times, series.values] = [[], []];
    let [next, value] = [0, NaN];
    for (const moment of moments) {
      for (; next < order.length && times[order[next]] <= moment; next++)
        value = values[order[next]];
      if (Number.isNaN(value)) continue;
      series.times.push(moment);
      series.values.push(value);
    }
  }
}
