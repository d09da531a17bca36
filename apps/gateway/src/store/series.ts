import type { DatabaseReader } from './database.js';
import { selectCounters, selectReadings, type StoredReading } from './reading-table.js';
import { MINUTE_MS, ROLLUP_MINUTES } from './rollups.js';

/** A span is read from the finest roll-ups that cover it in this many buckets. */
const MAX_BUCKETS = 3000;
/** Up to this many values of a quantity are charted from the readings themselves. */
const MAX_SINGLE_READINGS = 2000;
/** Far more than one node sends between two roll-ups. */
const MAX_UNROLLED = 20_000;

/** The values of one quantity that arrived from `atMs` until the next point. */
export interface Point {
  atMs: number;
  count: number;
  total: number;
  lowest: number;
  highest: number;
}

export interface SeriesSelection {
  readonly origin: number;
  readonly fromMs: number;
  readonly toMs: number;
  /** The most points for each quantity. */
  readonly points: number;
}

type Row = [
  bucket: number,
  quantity: number,
  count: number,
  total: number,
  lowest: number,
  highest: number,
  firstId: number,
  lastId: number,
];
type Sample = Point & { quantity: number };

function samplesOf(
  readings: readonly StoredReading[],
  { fromMs, toMs }: SeriesSelection,
): Sample[] {
  return readings
    .filter(({ receivedMs }) => fromMs <= receivedMs && receivedMs <= toMs)
    .flatMap(({ receivedMs: atMs, measurements }) =>
      measurements.map(({ quantity, value }) => ({
        quantity,
        atMs,
        count: 1,
        total: value,
        lowest: value,
        highest: value,
      })),
    );
}

/** Merges samples into points of `stepMs`, by quantity. */
function gather(samples: Sample[], stepMs: number): Map<number, Point[]> {
  const series = new Map<number, Point[]>();
  for (const { quantity, ...sample } of samples.sort(
    (one, other) => one.quantity - other.quantity || one.atMs - other.atMs,
  )) {
    const points = series.get(quantity) ?? [];
    series.set(quantity, points);
    const atMs = sample.atMs - (sample.atMs % stepMs);
    const last = points.at(-1);
    if (last?.atMs !== atMs) {
      points.push({ ...sample, atMs });
      continue;
    }
    last.count += sample.count;
    last.total += sample.total;
    last.lowest = Math.min(last.lowest, sample.lowest);
    last.highest = Math.max(last.highest, sample.highest);
  }
  return series;
}

async function chooseMinutes(
  database: DatabaseReader,
  { fromMs, toMs }: SeriesSelection,
): Promise<number> {
  const [[minute, hour]] = await database.select<(number | null)[]>(
    'SELECT (SELECT min(bucket) FROM rollups WHERE minutes = 1), (SELECT min(bucket) FROM rollups WHERE minutes = 60)',
  );
  const minutesFrom = minute ?? Infinity;
  const reachesExpired =
    hour !== null && (hour + 1) * 60 <= minutesFrom && fromMs < minutesFrom * MINUTE_MS;
  const fitting = ROLLUP_MINUTES.slice(reachesExpired ? 1 : 0).find(
    (minutes) => toMs - fromMs <= MAX_BUCKETS * minutes * MINUTE_MS,
  );
  return fitting ?? ROLLUP_MINUTES[2];
}

/** One node's values over a span of time, at a cost that does not grow with their number. */
export async function selectSeries(
  database: DatabaseReader,
  selection: SeriesSelection,
): Promise<{ stepMs: number; series: Map<number, Point[]> }> {
  const { origin, fromMs, toMs, points } = selection;
  const minutes = await chooseMinutes(database, selection);
  const bucketMs = minutes * MINUTE_MS;
  const { rolledId } = await selectCounters(database);
  const rows = await database.select<Row>(
    `SELECT bucket, quantity, count, total, lowest, highest, first_id, last_id FROM ${database.dialect.rollupsOf} AS found WHERE quantity > 0`,
    [minutes, origin, Math.floor(fromMs / bucketMs), Math.floor(toMs / bucketMs)],
  );
  const rolledThrough = rows.reduce((last, row) => Math.max(last, row[7]), rolledId);
  const unrolled = await selectReadings(database, {
    origin,
    after: rolledThrough,
    limit: MAX_UNROLLED,
  });
  const samples = samplesOf(unrolled, selection);

  const counts = new Map<number, number>();
  for (const [, quantity, count] of rows) counts.set(quantity, count + (counts.get(quantity) ?? 0));
  const areFew = minutes === 1 && Math.max(...counts.values()) <= MAX_SINGLE_READINGS;
  if (areFew && rows.length > 0) {
    const after = rows.reduce((first, row) => Math.min(first, row[6]), Infinity) - 1;
    const through = rows.reduce((last, row) => Math.max(last, row[7]), 0);
    const single = await selectReadings(database, { origin, after, through, limit: MAX_UNROLLED });
    for (const sample of samplesOf(single, selection)) samples.push(sample);
  } else {
    for (const [bucket, quantity, count, total, lowest, highest] of rows)
      samples.push({ quantity, atMs: bucket * bucketMs, count, total, lowest, highest });
  }
  const unitMs = areFew ? 1 : bucketMs;
  const stepMs = unitMs * Math.max(1, Math.ceil((toMs - fromMs) / (points - 1) / unitMs));
  return { stepMs, series: gather(samples, stepMs) };
}
