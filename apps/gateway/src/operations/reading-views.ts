import { InputError, requireNumber } from '@motewise/core';
import { QUANTITIES } from '@motewise/protocol';
import { z } from 'zod';
import type { Roster } from '../site/roster.js';
import { selectReadings, type StoredReading } from '../store/reading-table.js';
import { selectSeries } from '../store/series.js';
import type { Store } from '../store/store.js';

export interface ReadingParts {
  readonly store: Pick<Store, 'counters' | 'database'>;
  readonly roster: Pick<Roster, 'addressOf' | 'idOf'>;
}

export const MAX_POINTS = 5000;
const HOUR_MS = 3_600_000;
const MAX_SPAN_MS = 30 * 366 * 24 * HOUR_MS;

const count = z.int().min(0);

export const readingSchema = z.object({
  id: count.describe('Rises in the order of storing'),
  node: z.string().nullable().describe('Null if the node has never said hello'),
  address: count,
  boot: count,
  sequence: count,
  slot: count,
  receivedAt: z.iso.datetime(),
  measurements: z.array(
    z.object({ quantity: count, name: z.string().optional(), value: z.number() }),
  ),
});

export const chartSchema = z.object({
  stepMs: count.describe('Each point sums up the values that arrived within this long of its time'),
  series: z.array(
    z.object({
      quantity: count,
      name: z.string().optional(),
      points: z.array(
        z.object({ atMs: z.int(), count, mean: z.number(), min: z.number(), max: z.number() }),
      ),
    }),
  ),
});

export type ReadingView = z.infer<typeof readingSchema>;
export type ChartView = z.infer<typeof chartSchema>;

export interface ReadingQuery {
  readonly node?: string;
  /** With it, the oldest readings past this id; without it, the newest. */
  readonly after?: number;
  /** Default 100. */
  readonly limit?: number;
}

export interface ChartQuery {
  readonly node: string;
  /** Unix times in milliseconds. By default the last hour. */
  readonly fromMs?: number;
  readonly toMs?: number;
  /** The most for each quantity. Default 500. */
  readonly points?: number;
}

export interface ReadingViews {
  /** Oldest first. */
  readings(query?: ReadingQuery): Promise<ReadingView[]>;
  /** A node's values over time. It reaches back to readings that have expired, by hours and days. */
  chart(query: ChartQuery): Promise<ChartView>;
}

const QUANTITY_NAMES = new Map(
  Object.entries(QUANTITIES).map(([name, quantity]): [number, string] => [quantity, name]),
);

export const quantityName = (quantity: number): string | undefined => QUANTITY_NAMES.get(quantity);

export function readingView(reading: StoredReading, node: string | undefined): ReadingView {
  const { id, origin, boot, sequence, slot, receivedMs, measurements } = reading;
  return {
    id,
    node: node ?? null,
    address: origin,
    boot,
    sequence,
    slot,
    receivedAt: new Date(receivedMs).toISOString(),
    measurements: measurements.map(({ quantity, value }) => ({
      quantity,
      name: quantityName(quantity),
      value,
    })),
  };
}

export function createReadingViews({ store, roster }: ReadingParts): ReadingViews {
  /** No reading has the origin 0. */
  const addressOf = (node: string): number => roster.addressOf(node) ?? 0;
  return {
    async readings({ node, after, limit = 100 } = {}) {
      const origin = node === undefined ? undefined : addressOf(node);
      const readings = await selectReadings(store.database, { origin, after, limit });
      return readings.map((reading) => readingView(reading, roster.idOf(reading.origin)));
    },
    async chart({ node, toMs = Date.now(), fromMs = Math.max(0, toMs - HOUR_MS), points = 500 }) {
      requireNumber(points, 'points', { integer: true, min: 2, max: MAX_POINTS });
      if (!(fromMs >= 0 && fromMs <= toMs))
        throw new InputError('must be from 0 to toMs', { item: 'fromMs' });
      const span = { fromMs: Math.max(fromMs, toMs - MAX_SPAN_MS), toMs };
      const { stepMs, series } = await selectSeries(store.database, {
        origin: addressOf(node),
        ...span,
        points,
      });
      return {
        stepMs,
        series: [...series].map(([quantity, found]) => ({
          quantity,
          name: quantityName(quantity),
          points: found.map((point) => ({
            atMs: point.atMs,
            count: point.count,
            mean: point.total / point.count,
            min: point.lowest,
            max: point.highest,
          })),
        })),
      };
    },
  };
}
