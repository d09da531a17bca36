import { InputError, quote } from '@motewise/core';
import { quantityName, readingView } from '../operations/reading-views.js';
import { resolveSettings, type GatewaySettings } from '../settings/settings.js';
import type { DatabaseReader } from '../store/database.js';
import { selectNodes } from '../store/node-table.js';
import { selectCounters, selectReadings } from '../store/reading-table.js';
import { MINUTE_MS } from '../store/rollups.js';
import { isDamage, storeFile } from '../store/sqlite/file.js';
import { openReader } from './open-reader.js';

const PAGE_ROWS = 5000;
const BUCKET_MINUTES = { hour: 60, day: 1440 } as const;

export interface ExportOptions {
  /** Default `csv`, with a row for each measurement. `jsonl` has a line for each reading, as the API gives it. */
  readonly format?: 'csv' | 'jsonl';
  readonly node?: string;
  /** Unix times in milliseconds: from the first, and before the second. */
  readonly fromMs?: number;
  readonly toMs?: number;
  /** The roll-ups in place of the readings. They reach back past `keepDays`. */
  readonly every?: keyof typeof BUCKET_MINUTES;
}

interface Scope {
  readonly database: DatabaseReader;
  readonly ids: ReadonlyMap<number, string>;
  readonly origin: number | undefined;
  readonly isWithin: (ms: number) => boolean;
}

/** One line of JSON, or the rows of CSV that stand for it. */
interface Entry {
  readonly json: object;
  readonly rows: readonly (readonly (string | number)[])[];
}

/** A spreadsheet would run text that starts like a formula. The apostrophe keeps it text. */
function csvName(name: string): string {
  return `"${name.replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r\n])/, "'").replaceAll('"', '""')}"`;
}

async function* readingEntries({
  database,
  ids,
  origin,
  isWithin,
}: Scope): AsyncGenerator<Entry[]> {
  const through = (await selectCounters(database)).lastId;
  for (let after = 0; after < through;) {
    const page = await selectReadings(database, { origin, after, through, limit: PAGE_ROWS });
    after = page[PAGE_ROWS - 1]?.id ?? through;
    yield page
      .filter(({ receivedMs }) => isWithin(receivedMs))
      .map((reading) => {
        const json = readingView(reading, ids.get(reading.origin));
        const shared = [
          csvName(json.node ?? ''),
          json.address,
          json.receivedAt,
          json.boot,
          json.sequence,
          json.slot,
        ];
        const measured = json.measurements.map(({ name, quantity, value }) => [
          name ?? quantity,
          value,
        ]);
        return {
          json,
          rows: (measured.length > 0 ? measured : [['', '']]).map((pair) => [...shared, ...pair]),
        };
      });
  }
}

async function* rollupEntries(
  { database, ids, origin, isWithin }: Scope,
  minutes: number,
): AsyncGenerator<Entry[]> {
  for (let last = [-1, 0, 0]; ;) {
    const page = await database.select<number[]>(
      `SELECT bucket, origin, quantity, count, total, lowest, highest FROM rollups
       WHERE (minutes, bucket, origin, quantity) > ($1, $2, $3, $4) AND minutes <= $1
       ORDER BY minutes, bucket, origin, quantity LIMIT ${PAGE_ROWS}`,
      [minutes, ...last],
    );
    if (page.length === 0) return;
    last = page[page.length - 1].slice(0, 3);
    yield page.flatMap(([bucket, address, quantity, count, total, min, max]) => {
      const startMs = bucket * minutes * MINUTE_MS;
      if (quantity === 0 || address !== (origin ?? address) || !isWithin(startMs)) return [];
      const [node, name, start] = [
        ids.get(address) ?? null,
        quantityName(quantity),
        new Date(startMs).toISOString(),
      ];
      // The values have seven digits, and their sum picks up noise in the last ones.
      const mean = Number((total / count).toPrecision(12));
      return {
        json: { node, address, start, quantity, name, count, mean, min, max },
        rows: [[csvName(node ?? ''), address, start, name ?? quantity, count, mean, min, max]],
      };
    });
  }
}

async function* exportFrom(
  database: DatabaseReader,
  options: ExportOptions,
): AsyncGenerator<string> {
  const { format = 'csv', node, fromMs = -Infinity, toMs = Infinity, every } = options;
  const nodes = await selectNodes(database);
  const origin = nodes.find(({ id }) => id === node)?.address;
  if (node !== undefined && origin === undefined)
    throw new InputError('has never said hello', { item: `node ${quote(node)}` });
  const ids = new Map(nodes.map(({ address, id }) => [address, id]));
  const scope = { database, ids, origin, isWithin: (ms: number) => fromMs <= ms && ms < toMs };
  if (format === 'csv') {
    // Excel reads UTF-8 only after a byte-order mark, and other programs stumble over one.
    const mark = nodes.some(({ id }) => /[^\0-~]/.test(id)) ? '\uFEFF' : '';
    yield `${mark}node,address,${every ? 'start,quantity,count,mean,min,max' : 'received_at,boot,sequence,slot,quantity,value'}\n`;
  }
  const linesOf = ({ json, rows }: Entry): string[] =>
    format === 'csv' ? rows.map((row) => row.join(',')) : [JSON.stringify(json)];
  for await (const page of every
    ? rollupEntries(scope, BUCKET_MINUTES[every])
    : readingEntries(scope))
    if (page.length > 0) yield `${page.flatMap(linesOf).join('\n')}\n`;
}

/** The stored readings as text, oldest first and a page at a time, even while a gateway runs. */
export async function* exportReadings(
  settings: GatewaySettings,
  options: ExportOptions = {},
): AsyncGenerator<string> {
  const place = resolveSettings(settings);
  let database: DatabaseReader | undefined;
  try {
    database = await openReader(place);
    yield* exportFrom(database, options);
  } catch (error) {
    if (error instanceof InputError || !isDamage(error)) throw error;
    throw new InputError('is damaged; see `motewise restore --help`', {
      file: storeFile(place.data),
    });
  } finally {
    await database?.close();
  }
}
