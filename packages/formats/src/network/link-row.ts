import { pdrFromRssi } from '@motewise/radio';
import type { Row, Table } from '../table/table.js';
import { createCountReader } from './counts.js';
import { createIndicatorReader } from './indicators.js';
import type { LinkTally } from './link-tally.js';
import { pdrFromSignal } from './quality.js';
import { createRatioReader } from './ratios.js';
import { createRssiReader } from './rssi.js';

export interface LinkTableRules {
  readonly percent?: boolean;
  /** The channels measured, where the file declares them. */
  readonly channels?: readonly number[];
  /** A trace measures each pair many times, and in both directions. */
  readonly isTrace?: boolean;
  /** Whether a row is one direction, where the file says so outside the table. */
  readonly directed?: boolean;
}

export const CHANNEL = { integer: true, min: 0, max: 999 };

export const ascending = (a: number, b: number): number => a - b;

/** Returns a function that adds a row's cells to a tally, and its channel to `channels`. */
export function createRowReader(
  table: Table,
  rules: LinkTableRules,
  channels: Set<number>,
): (row: Row, tally: LinkTally) => void {
  const { source } = table;
  const [channelColumn, pdrColumn, rssiColumn, distanceColumn] = (
    ['channel', 'pdr', 'rssi', 'distance'] as const
  ).map((field) => table.column(field));
  const perChannel = [...new Set([...table.channels('pdr'), ...table.channels('rssi')])]
    .sort(ascending)
    .map((channel) => ({
      channel,
      pdr: table.column('pdr', channel),
      rssi: table.column('rssi', channel),
    }));
  const ratioColumns = [pdrColumn, ...perChannel.map(({ pdr }) => pdr)].filter((found) => !!found);
  const hasRatios = ratioColumns.length > 0;
  const readRatio = createRatioReader(table, ratioColumns, {
    percent: rules.percent,
    clamp: rules.isTrace === true || perChannel.length > 0,
  });
  const readRssi = createRssiReader(table);
  const readCounts = hasRatios ? undefined : createCountReader(table);
  const modeled = (rssiDbm?: number): number => (rssiDbm === undefined ? 0 : pdrFromRssi(rssiDbm));
  for (const { channel, pdr } of perChannel) if (pdr || !hasRatios) channels.add(channel);
  const indicators = createIndicatorReader(table);
  const hasMeasures =
    hasRatios || indicators?.rates || (readCounts ?? rssiColumn ?? distanceColumn) !== undefined;
  if (!hasMeasures && perChannel.length === 0 && table.header.headings.length > 2) {
    source.warn(
      'columns',
      'no column is pdr, sent and received, rssi, lqi, tq, etx, snr or distance; links count as perfect, unless --column pdr=HEADING names one',
    );
  }

  return (row, tally) => {
    for (const { channel, pdr, rssi } of perChannel) {
      const rssiDbm = readRssi(row, rssi);
      const ratio = hasRatios ? pdr && (readRatio(row, pdr) ?? 0) : modeled(rssiDbm);
      tally.add({ pdr: ratio, rssiDbm }, channel);
    }
    const channel = table.number(row, channelColumn, CHANNEL);
    const rssiDbm = readRssi(row, rssiColumn);
    const distanceM = table.number(row, distanceColumn);
    // Time-of-flight ranging gives these at short range.
    if (distanceM !== undefined && distanceM < 0) {
      source.warn('distance', 'a distance is negative; kept as measured', row.line);
    }
    const [indicated, counted] = [indicators?.read(row), readCounts?.(row)];
    let pdr = readRatio(row, pdrColumn) ?? counted?.pdr ?? indicated?.pdr;
    if (pdr === undefined && perChannel.length === 0) {
      // Some drivers zero the whole report of a packet that did not come.
      const isVoid = rssiColumn && rssiDbm === undefined && indicated?.snrDb === 0;
      const estimate = isVoid ? undefined : pdrFromSignal(source, { ...indicated, rssiDbm });
      // A plain RSSI gives its ratio later, from the mean of all of the link's rows.
      if (channel !== undefined || rssiDbm === undefined || estimate !== pdrFromRssi(rssiDbm))
        pdr = estimate;
    }
    if (hasMeasures && (pdr ?? rssiDbm ?? distanceM) === undefined) {
      // An empty ratio is silence. Any other empty row says nothing, and must not pull down a mean.
      if (!hasRatios && channel === undefined) return;
      pdr = 0;
    }
    if (channel !== undefined && !channels.has(channel)) {
      if (rules.channels)
        source.warn('channel', `channel ${channel} is not in the header; counted`, row.line);
      channels.add(channel);
    }
    tally.add({ ...indicated, pdr, packets: counted?.packets, rssiDbm, distanceM }, channel);
  };
}
