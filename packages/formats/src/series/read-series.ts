import { InputError, quote } from '@motewise/core';
import { findLookalikes } from '../lookalikes.js';
import type { ReadTextOptions } from '../read-options.js';
import { readSource } from '../source.js';
import { listOf, requireChosenHeadings } from '../table/choices.js';
import type { FileSeries } from './accumulator.js';
import { alignClocks, joinParts, separateFiles } from './combine.js';
import { holdValues } from './hold.js';
import { DayCounter } from './midnight.js';
import { MAX_READINGS, MAX_SENSORS, readSeriesTable, type SeriesFile } from './read-table.js';
import type { ColumnChoice } from './series-columns.js';

export type ReadSeriesOptions = ReadTextOptions & ColumnChoice;

export interface SeriesInput {
  /** In the order in which the sensors first appear. Empty cells are left out. */
  readonly series: {
    readonly sensor: string;
    readonly times: number[];
    readonly values: number[];
  }[];
  /** Whether the times are seconds since 1970, from dates. Otherwise they are the file's own numbers. */
  readonly isClock: boolean;
  /** The seconds in one of the file's own numbers, where their size or their heading shows it. */
  readonly timeUnitS?: number;
}

/** Leaves out the sensors that report states rather than numbers. A word among numbers is a fault. */
function withoutStates(
  all: readonly FileSeries[],
  only: readonly string[] | undefined,
  warn: (reason: string) => void,
): FileSeries[] {
  const hasNumbers = all.some(({ numbers }) => numbers > 0);
  // A history holds switches beside thermometers, while a table of on and off is meant as numbers.
  const isState = ({ numbers, fault, holdsValues, sensor }: FileSeries): boolean =>
    numbers === 0 &&
    (fault !== undefined || (holdsValues && hasNumbers)) &&
    !only?.includes(sensor);
  const states = all.filter(isState).map(({ sensor }) => sensor);
  if (states.length > 0 && !only) warn(`${listOf(states)}: states that are words are left out`);
  const kept = all.filter((series) => !isState(series));
  const faulty = kept.find(({ fault, sensor }) => fault && (only?.includes(sensor) ?? true));
  if (faulty?.fault) throw faulty.fault;
  return kept;
}

function warnOfDoubts(used: readonly FileSeries[], warn: (reason: string) => void): void {
  const alike = findLookalikes(used.map(({ sensor }) => sensor));
  if (alike) warn(`${alike.map(quote).join(' and ')} look alike, but are read as two sensors`);
  const units = new Set(used.flatMap(({ unit }) => unit || []));
  if (units.size > 1)
    warn(
      `the sensors are in different units, ${listOf([...units])}; choose those of one with --sensors`,
    );
  const isCrowded = ({ times }: FileSeries): boolean => {
    const some = times.length > 100_000 ? times.slice(0, 100_000) : times;
    return new Set(some).size < 0.75 * some.length;
  };
  const crowded = used.find(isCrowded);
  if (crowded)
    warn(
      `${quote(crowded.sensor)} has several readings at the same times; if they are of several sensors, give --column sensor=HEADING`,
    );
}

/** Reads long tables (a row for each reading) and wide ones (a column for each sensor), and merges them. */
export async function readSeries(
  paths: readonly string[],
  options: ReadSeriesOptions = {},
): Promise<SeriesInput> {
  const { only, onWarning = () => undefined } = options;
  const warn = (reason: string): void => onWarning(`${paths.join(', ')}: ${reason}`);
  const files: SeriesFile[] = [];
  const days = new DayCounter();
  let room = MAX_READINGS;
  for (const path of new Set(paths)) {
    const file = readSeriesTable(await readSource(path, options), options, days, room);
    for (const { values } of file.series) room -= values.length;
    files.push(file);
  }
  requireChosenHeadings(options, files, () => true);
  const clock = alignClocks(files);
  const all = withoutStates(
    joinParts(separateFiles(files, options.column, onWarning), onWarning),
    only,
    warn,
  );
  if (all.length > MAX_SENSORS)
    throw new InputError(`has more than the limit of ${MAX_SENSORS} sensors`, {
      file: paths.join(', '),
    });
  const isUsed = ({ sensor }: FileSeries): boolean => only?.includes(sensor) ?? true;
  warnOfDoubts(all.filter(isUsed), warn);
  holdValues(all.filter(isUsed), warn);
  for (const other of all.filter((series) => !isUsed(series))) holdValues([other], warn);
  return { series: all.map(({ sensor, times, values }) => ({ sensor, times, values })), ...clock };
}
