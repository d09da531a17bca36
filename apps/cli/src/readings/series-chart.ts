import type { LineChart } from '@motewise/formats';
import { formatTime, type LoadedSeries } from './series-input.js';

/** With one more line, this uses up the colors of a chart. */
export const MAX_CHART_SENSORS = 6;
const MAX_BUCKETS = 500;

export type RoundLine = readonly [name: string, valueAt: (round: number) => number];

/** Keeps the lowest and the highest point of each run of rounds, so that a spike stays visible. */
function thin(count: number, valueAt: (round: number) => number): number[] {
  const stride = Math.ceil(count / MAX_BUCKETS);
  const kept: number[] = [];
  for (let start = 0; start < count; start += stride) {
    let [low, high] = [start, start];
    for (let round = start; round < Math.min(count, start + stride); round++) {
      if (valueAt(round) < valueAt(low) || Number.isNaN(valueAt(low))) low = round;
      if (valueAt(round) > valueAt(high) || Number.isNaN(valueAt(high))) high = round;
    }
    kept.push(...new Set([Math.min(low, high), Math.max(low, high)]));
  }
  return kept;
}

export function chartOverTime(
  table: LoadedSeries,
  title: string,
  lines: readonly RoundLine[],
): LineChart {
  const { times, isClock } = table;
  const xOf = (round: number): number =>
    isClock ? (times[round] - times[0]) / 3600 : times[round];
  return {
    title,
    xLabel: isClock ? `Hours since ${formatTime(table, 0)}` : 'Time',
    lines: lines.map(([name, valueAt]) => ({
      name,
      points: thin(times.length, valueAt).map((round) => [xOf(round), valueAt(round)]),
    })),
  };
}
