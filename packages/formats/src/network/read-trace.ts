import { InputError, quote, requireNumber } from '@motewise/core';
import type { Link, NetworkNode } from '@motewise/radio';
import type { ReadTextOptions } from '../read-options.js';
import { linesOf, readSource, type Source } from '../source.js';
import { findHeader } from '../table/header.js';
import { Table, type Row } from '../table/table.js';
import { isK7 } from './k7.js';
import { CHANNEL } from './link-row.js';
import { LinkTally } from './link-tally.js';
import { createRatioReader } from './ratios.js';
import { createRssiReader } from './rssi.js';

export interface ReadTraceOptions extends ReadTextOptions {
  /** Default one hour. */
  readonly windowMs?: number;
}

export interface TraceWindow {
  /** From the trace's first row. A window lasts until the next starts. */
  readonly startMs: number;
  readonly links: readonly Link[];
}

export interface Trace {
  readonly nodes: readonly NetworkNode[];
  readonly durationMs: number;
  readonly windows: readonly TraceWindow[];
}

interface Sample {
  readonly timeMs: number;
  readonly from: string;
  readonly to: string;
  readonly channel: number | undefined;
  readonly pdr: number;
  readonly rssiDbm: number | undefined;
}

const HOUR_MS = 3_600_000;
/** Over all windows. They keep the result within Node's default heap. */
const MAX_LINKS = 3_000_000;
const TIME = /^(\d{4}-\d\d-\d\d)[T _](\d\d)[:.](\d\d)[:.](\d\d(?:\.\d+)?)(Z|[+-]\d\d:\d\d)?$/;

function readSamples(source: Source): Sample[] {
  const [first] = linesOf(source);
  const header = isK7(source) ? findHeader(source, 'links', first) : undefined;
  const at = header?.headings.findIndex((heading) => /^datetime$/i.test(heading)) ?? -1;
  if (!header || at < 0) {
    const reason = 'expected a K7 trace: a line of JSON, then the columns datetime,src,dst,…';
    throw new InputError(reason, { file: source.file });
  }
  const table = new Table(source, header);
  const time = { at, heading: header.headings[at] };
  const [src, dst, channel, pdr, rssi] = (['src', 'dst', 'channel', 'pdr', 'rssi'] as const).map(
    (field) => table.column(field),
  );
  if (!pdr) throw table.fault(header, 'has no pdr column');
  const readRatio = createRatioReader(table, [pdr], { percent: false, clamp: true });
  const readRssi = createRssiReader(table);
  function readTime(row: Row): number {
    const text = table.text(row, time);
    const [, day, hour, minute, second, zone = 'Z'] = TIME.exec(text) ?? [];
    const timeMs = day ? Date.parse(`${day}T${hour}:${minute}:${second}${zone}`) : NaN;
    if (Number.isNaN(timeMs)) throw table.fault(row, `${quote(text)} is not a date and time`, time);
    return timeMs;
  }

  const samples: Sample[] = [];
  table.forEachRow((row) => {
    const [from, to] = [table.id(row, src), table.id(row, dst)];
    if (from === to)
      return source.warn('loop', 'links from a node to itself are skipped', row.line);
    samples.push({
      timeMs: readTime(row),
      from,
      to,
      channel: table.number(row, channel, CHANNEL),
      pdr: readRatio(row, pdr) ?? 0,
      rssiDbm: readRssi(row, rssi),
    });
  });
  if (samples.length === 0) throw new InputError('has a header but no rows', { file: source.file });
  return samples.sort((one, other) => one.timeMs - other.timeMs);
}

function groupBy<Key>(samples: Sample[], keyOf: (sample: Sample) => Key): Map<Key, Sample[]> {
  const groups = new Map<Key, Sample[]>();
  for (const sample of samples) {
    if (!groups.get(keyOf(sample))?.push(sample)) groups.set(keyOf(sample), [sample]);
  }
  return groups;
}

function linksOf(samples: Sample[], channels: readonly number[]): Link[] {
  const pairs = groupBy(samples, ({ from, to }) => JSON.stringify([from, to]));
  return [...pairs.values()].flatMap((ofPair) => {
    const tally = new LinkTally(ofPair[0].from, ofPair[0].to);
    for (const sample of ofPair) tally.add(sample, sample.channel);
    const link = tally.toLink(channels);
    return link ? [{ ...link, pdr: link.pdr ?? 0 }] : [];
  });
}

/**
 * Reads a K7 trace with its variation over time. A trace measures one sender on one channel at a
 * time, so that pair keeps what was last measured, and until then what is first measured. A receiver
 * with no row in a window that measures the pair heard nothing there. Windows without rows are left out.
 */
export async function readTrace(path: string, options: ReadTraceOptions = {}): Promise<Trace> {
  const windowMs = requireNumber(options.windowMs ?? HOUR_MS, 'windowMs', { min: 1 });
  const samples = readSamples(await readSource(path, options));
  const firstMs = samples[0].timeMs;
  const channels = [...new Set(samples.flatMap(({ channel }) => channel ?? []))];
  channels.sort((one, other) => one - other);
  const measured = [...groupBy(samples, ({ timeMs }) => Math.floor((timeMs - firstMs) / windowMs))];
  const bursts = measured.map(([, rows]) =>
    groupBy(rows, ({ from, channel }) => `${channel} ${from}`),
  );
  const latest = new Map(bursts.toReversed().flatMap((ofWindow) => [...ofWindow]));
  let linkCount = 0;
  const windows = measured.map(([place], at) => {
    for (const [key, rows] of bursts[at]) latest.set(key, rows);
    const links = linksOf([...latest.values()].flat(), channels);
    if ((linkCount += links.length) > MAX_LINKS) {
      const reason = `its windows hold more than the limit of ${MAX_LINKS} links; make them longer`;
      throw new InputError(reason, { file: path });
    }
    return { startMs: place * windowMs, links };
  });
  const ids = new Set(samples.flatMap(({ from, to }) => [from, to]));
  const durationMs = samples[samples.length - 1].timeMs - firstMs;
  return { nodes: [...ids].map((id) => ({ id })), durationMs, windows };
}
