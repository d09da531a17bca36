import { InputError, quote } from '@motewise/core';
import type { AlignedTable, Series } from '@motewise/fusion';
import { Option } from 'commander';
import { numberOption } from '../command/options.js';
import { printWarning } from '../output/output.js';
import { readOptions } from '../input/read-options.js';
import { formatList } from '../output/table.js';

export interface SeriesFlags {
  readonly column?: string;
  readonly timeColumn?: string;
  readonly sensors?: string;
  readonly step?: number;
}

export interface LoadedSeries extends AlignedTable {
  readonly isClock: boolean;
}

export const SERIES_OPTIONS = [
  new Option('--column <name>', 'which quantity of a long table to read'),
  new Option('--time-column <name>', 'the column that says when (default: from the headings)'),
  new Option('--sensors <ids>', 'use only these, separated by commas'),
  numberOption('--step <time>', 'the length of a round (default: the usual interval)', {
    above: 0,
  }),
];

function warnOfIdleSensors(series: readonly Series[]): void {
  const warn = (idle: Series[], fault: string): void => {
    if (idle.length > 0)
      printWarning(`${fault}: ${formatList(idle.map(({ sensor }) => quote(sensor)))}`);
  };
  warn(
    series.filter(({ values }) => values.length === 0),
    'no readings',
  );
  warn(
    series.filter(
      ({ values }) => values.length > 1 && values.every((value) => value === values[0]),
    ),
    'the reading never changes',
  );
}

/** Reads and aligns the sensors asked for. The series named `last` is among them, at the end. */
export async function loadSeries(
  files: readonly string[],
  flags: SeriesFlags,
  last?: string,
): Promise<LoadedSeries> {
  const { readSeries } = await import('@motewise/formats');
  const { alignSeries } = await import('@motewise/fusion');
  const { series, isClock } = await readSeries(files, { ...flags, ...readOptions() });
  const place = { file: files.join(', ') };
  const byId = new Map(series.map((one) => [one.sensor, one]));
  const byNumber = new Intl.Collator('en', { numeric: true });
  const asked =
    flags.sensors?.split(',').map((id) => id.trim()) ??
    [...byId.keys()].sort((a, b) => byNumber.compare(a, b));
  const ids = [...new Set(asked)].filter((id) => id !== last);
  if (ids.length === 0) throw new InputError('has no sensor beside the truth', place);
  const chosen = [...ids, ...(last === undefined ? [] : [last])].map((id) => {
    const found = byId.get(id);
    if (found) return found;
    throw new InputError(
      `unknown sensor ${quote(id)}; the ids are ${formatList([...byId.keys()].map(quote))}`,
      place,
    );
  });
  const table = alignSeries(chosen, { step: flags.step });
  if (table.rounds.length === 0) throw new InputError('the chosen sensors have no readings', place);
  warnOfIdleSensors(chosen);
  const isShared = (round: Float64Array): boolean =>
    round.filter((reading) => !Number.isNaN(reading)).length > 1;
  if (chosen.length > 1 && !table.rounds.some(isShared))
    printWarning('no two sensors report in the same round; try a longer --step');
  return { ...table, isClock };
}

export function formatTime({ times, isClock }: LoadedSeries, round: number): string {
  return isClock
    ? new Date(1000 * times[round]).toISOString().replace(/\.\d+/, '')
    : String(times[round]);
}
