// A plan for 10,000 nodes has half a million cells. Handling it in one go would stop the API for a second.
import { setImmediate } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';

/** A few milliseconds of work on small items. */
const SLICE_ITEMS = 5000;
/** Long arrays are looked for this far down. */
const DEPTH = 4;

/** Does `work` on each slice, and lets the event loop turn in between. */
export async function inSlices<Item, Result>(
  items: readonly Item[],
  work: (slice: Item[]) => Result,
  size = SLICE_ITEMS,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at += size) {
    if (at > 0) await setImmediate();
    results.push(work(items.slice(at, at + size)));
  }
  return results;
}

export async function mapInSlices<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Result,
): Promise<Result[]> {
  return ([] as Result[]).concat(...(await inSlices(items, (slice) => slice.map(work))));
}

const isLong = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > SLICE_ITEMS;
const isRecord = (value: unknown): value is Record<string, unknown> =>
  value?.constructor === Object;

/** Shared memory crosses to another thread without a copy. */
function shared(bytes: Uint8Array): Buffer {
  const copy = Buffer.from(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

/** A value on its way to another thread. */
export type Sliced = { whole: unknown } | { slices: Uint8Array[] } | { fields: [string, Sliced][] };

export async function slice(value: unknown, depth = DEPTH): Promise<Sliced> {
  if (isLong(value)) return { slices: await inSlices(value, (items) => shared(serialize(items))) };
  if (depth === 0 || !isRecord(value)) return { whole: value };
  const fields: [string, Sliced][] = [];
  for (const [key, field] of Object.entries(value))
    fields.push([key, await slice(field, depth - 1)]);
  return { fields };
}

export async function unslice(sliced: Sliced): Promise<unknown> {
  if ('whole' in sliced) return sliced.whole;
  if ('slices' in sliced)
    return ([] as unknown[]).concat(
      ...(await inSlices(sliced.slices, ([bytes]) => deserialize(bytes) as unknown[], 1)),
    );
  const fields: [string, unknown][] = [];
  for (const [key, field] of sliced.fields) fields.push([key, await unslice(field)]);
  return Object.fromEntries(fields);
}

/** The JSON of plain data, in pieces of UTF-8. */
export async function jsonInSlices(value: unknown, depth = DEPTH): Promise<Buffer[]> {
  const enclose = (open: string, parts: Buffer[][], close: string): Buffer[] => [
    Buffer.from(open),
    ...parts.flatMap((part, at) => (at === 0 ? part : [Buffer.from(','), ...part])),
    Buffer.from(close),
  ];
  if (isLong(value))
    return enclose(
      '[',
      await inSlices(value, (items) => [shared(Buffer.from(JSON.stringify(items).slice(1, -1)))]),
      ']',
    );
  if (depth === 0 || !isRecord(value)) return [Buffer.from(JSON.stringify(value))];
  const fields: Buffer[][] = [];
  for (const [key, field] of Object.entries(value))
    if (field !== undefined)
      fields.push([
        Buffer.from(`${JSON.stringify(key)}:`),
        ...(await jsonInSlices(field, depth - 1)),
      ]);
  return enclose('{', fields, '}');
}
