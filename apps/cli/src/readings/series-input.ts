import { InputError, parseDuration, quote } from '@motewise/core';
import type { SeriesInput } from '@motewise/formats';
import type { AlignedTable, Series } from '@motewise/fusion';
import { Option } from 'commander';
import { printWarning } from '../output/output.js';
import { seriesReadOptions } from '../input/read-options.js';
import { formatList } from '../output/table.js';

export interface SeriesFlags {
  readonly timeColumn?: string;
  readonly sensors?: string;
  readonly step?: string;
}

export interface LoadedSeries extends AlignedTable {
  readonly isClock: boolean;
}

const DAY_S = 86_400;

export const SERIES_OPTIONS = [
  // The program takes this one, as it is for every verb. It is here for the help.
  new Option(
    '--column <name>',
    'which quantity to read; or time=, sensor=, value= or quantity= and a heading',
  ),
  new Option('--time-column <name>', 'the column that says when (default: from the headings)'),
  new Option('--sensors <ids>', 'use only these, separated by commas'),
  new Option('--step <time>', 'the length of a round, as in 15min (default: the usual interval)'),
];

/** The step in the unit of the times. A bare number is in that unit already. */
function stepOf(text: string, { isClock, timeUnitS }: SeriesInput): number {
  const ms = parseDuration(text, '--step');
  if (ms === 0) throw new InputError('must be above 0', { item: '--step' });
  const isBare = !Number.isNaN(Number(text));
  if (isBare && timeUnitS !== undefined && timeUnitS !== 1) {
    const unit =
      { 1e-3: 'milliseconds', 1e-6: 'microseconds', 1e-9: 'nanoseconds' }[timeUnitS] ??
      `units of ${timeUnitS} s`;
    printWarning(
      `the times look like ${unit}, and a bare --step counts in that unit; for seconds give --step ${text}s`,
    );
  }
  if (!isBare && !isClock && timeUnitS === undefined)
    printWarning(`the times are plain numbers, which --step ${text} takes to be seconds`);
  return isBare ? Number(text) : Number((ms / 1000 / (timeUnitS ?? 1)).toPrecision(15));
}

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
  const listed = flags.sensors?.split(',').map((id) => id.trim());
  const only = listed?.concat(last ?? []);
  const input = await readSeries(files, {
    timeColumn: flags.timeColumn,
    only,
    ...seriesReadOptions(),
  });
  const { series, isClock } = input;
  const place = { file: files.join(', ') };
  const byId = new Map(series.map((one) => [one.sensor, one]));
  const byNumber = new Intl.Collator('en', { numeric: true });
  const asked = listed ?? [...byId.keys()].sort((a, b) => byNumber.compare(a, b));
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
  const table = alignSeries(chosen, {
    step: flags.step === undefined ? undefined : stepOf(flags.step, input),
  });
  if (table.rounds.length === 0) throw new InputError('the chosen sensors have no readings', place);
  warnOfIdleSensors(chosen);
  const isShared = (round: Float64Array): boolean =>
    round.filter((reading) => !Number.isNaN(reading)).length > 1;
  if (chosen.length > 1 && !table.rounds.some(isShared))
    printWarning('no two sensors report in the same round; try a longer --step');
  return { ...table, isClock };
}

export function formatTime({ times, isClock }: LoadedSeries, round: number): string {
  if (!isClock) return String(times[round]);
  const stamp = new Date(1000 * times[round]).toISOString().replace(/\.\d+/, '');
  // Times of day count from the first midnight, which is no date.
  return Math.abs(times[0]) < 2 * DAY_S ? stamp.slice(11, 19) : stamp;
}
