import { basename, dirname } from 'node:path';
import { InputError, quote } from '@motewise/core';
import { plainName } from '../dialects/dialect.js';
import { listOf } from '../table/choices.js';
import type { FileSeries } from './accumulator.js';
import { VALUE_NAMES } from './names.js';
import type { SeriesFile } from './read-table.js';

type Warn = (message: string) => void;

/** Puts all files on one scale of time. Dates and numbers mix only where the numbers count from 1970. */
export function alignClocks(files: readonly SeriesFile[]): {
  isClock: boolean;
  timeUnitS?: number;
} {
  const scales = files.map(({ times }) => ({
    isClock: times?.isClock ?? false,
    timeUnitS: times?.timeUnitS,
  }));
  const [first = { isClock: false, timeUnitS: undefined }] = scales;
  if (
    scales.every(
      ({ isClock, timeUnitS }) => isClock === first.isClock && timeUnitS === first.timeUnitS,
    )
  ) {
    return first.timeUnitS === undefined ? { isClock: first.isClock } : first;
  }
  const isDated = ({ times }: SeriesFile): boolean =>
    !!times && (times.isClock || times.isSince1970);
  const odd = files.find((file) => isDated(file) !== isDated(files[0]));
  if (odd)
    throw new InputError(
      `gives times as ${isDated(odd) ? 'dates' : 'numbers'}, and ${files[0].file} does not`,
      { file: odd.file },
    );
  for (const { series, times } of files) {
    for (const one of series) one.times = one.times.map((time) => time * (times?.timeUnitS ?? 1));
  }
  return { isClock: isDated(files[0]) };
}

function spanOf({ times }: FileSeries): [number, number] {
  return [
    times.reduce((a, b) => Math.min(a, b), Infinity),
    times.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** Parts of one series follow each other, or agree where they overlap. */
function areRivals(
  one: FileSeries,
  other: FileSeries,
  spans: Map<FileSeries, [number, number]>,
): boolean {
  const [[start, end], [otherStart, otherEnd]] = [one, other].map(
    (series) => spans.get(series) ?? spanOf(series),
  );
  if (start === otherStart && end === otherEnd) return start <= end;
  const overlap = Math.min(end, otherEnd) - Math.max(start, otherStart);
  if (!(overlap > 0)) return false;
  const valueAt = new Map(one.times.map((time, at) => [time, one.values[at]]));
  const shared = [...other.times.keys()].filter((at) => valueAt.has(other.times[at]));
  if (shared.length === 0) return overlap > 0.1 * Math.min(end - start, otherEnd - otherStart);
  return (
    shared.filter((at) => valueAt.get(other.times[at]) !== other.values[at]).length >
    0.1 * shared.length
  );
}

/** The files' names without their endings; with their folders', if that is what tells them apart. */
function namesOf(files: readonly SeriesFile[]): string[] {
  const stem = (file: string): string =>
    basename(file).replace(/(?<=.)(?:\.[a-z]\w{1,4})?(?:\.gz)?$/i, '');
  const ways = [stem, (file: string) => `${basename(dirname(file))}/${stem(file)}`];
  const paths = files.map(({ file }) => file);
  return (
    ways.map((way) => paths.map(way)).find((names) => new Set(names).size === names.length) ?? paths
  );
}

/** Wide tables that have the same heading over the same times are of different sensors, named after the files. */
export function separateFiles(
  files: readonly SeriesFile[],
  column: string | undefined,
  warn: Warn,
): readonly SeriesFile[] {
  const wide = files.filter(({ isWide, times }) => isWide && times);
  const spans = new Map(
    wide.length > 1
      ? wide.flatMap(({ series }) => series.map((one) => [one, spanOf(one)] as const))
      : [],
  );
  const byHeading = new Map<string, FileSeries[]>();
  for (const one of spans.keys())
    byHeading.set(one.sensor, [...(byHeading.get(one.sensor) ?? []), one]);
  const contested = [...byHeading]
    .filter(([, all]) =>
      all.some((one, at) => all.slice(0, at).some((other) => areRivals(one, other, spans))),
    )
    .map(([heading]) => heading);
  const isWanted = (heading: string): boolean => plainName(heading) === plainName(column ?? '');
  if (column !== undefined && !contested.some(isWanted)) {
    for (const { file, isWide, series } of files) {
      if (isWide && series.length > 1)
        warn(`${file}: has a column for each sensor, so there is no quantity to choose`);
    }
  }
  if (contested.length === 0) return files;
  const rivals = wide.filter(({ series }) =>
    series.some(({ sensor }) => contested.includes(sensor)),
  );
  const quantity =
    contested.find(isWanted) ??
    contested.find((heading) => VALUE_NAMES.includes(plainName(heading)));
  const names = namesOf(rivals);
  const choice =
    contested.length > 1 && quantity !== undefined && column === undefined
      ? `; read ${quote(quantity)}, and --column chooses among ${listOf(contested)}`
      : '';
  warn(
    `${rivals.map(({ file }) => file).join(', ')}: cover the same times, so their sensors are named after the files${choice}`,
  );
  return files.map((file) => {
    const name = names[rivals.indexOf(file)] as string | undefined;
    if (name === undefined) return file;
    const own = file.series.filter(({ sensor }) => sensor === quantity);
    const kept = own.length > 0 ? own : file.series;
    return {
      ...file,
      series: kept.map((one) => ({
        ...one,
        sensor: kept.length > 1 ? `${name}/${one.sensor}` : name,
      })),
    };
  });
}

/** Joins each sensor's parts. Rows that are only numbered go on from the file before. */
export function joinParts(files: readonly SeriesFile[], warn: Warn): FileSeries[] {
  const bySensor = new Map<string, FileSeries>();
  for (const { file, series, times } of files) {
    const continued = times ? undefined : series.find(({ sensor }) => bySensor.has(sensor));
    if (continued)
      warn(
        `${file}: has no times, so its ${quote(continued.sensor)} is taken to continue that of the file before`,
      );
    for (const part of series) {
      const whole = bySensor.get(part.sensor);
      if (!whole) {
        bySensor.set(part.sensor, part);
        continue;
      }
      const offset = times ? 0 : (whole.times.at(-1) ?? 0);
      whole.times = whole.times.concat(part.times.map((time) => time + offset));
      whole.values = whole.values.concat(part.values);
      whole.numbers += part.numbers;
      whole.fault ??= part.fault;
    }
  }
  return [...bySensor.values()];
}
