import { quote } from '@motewise/core';
import { pdrFromRssi } from '@motewise/radio';
import { hasMoreDistinctRows } from '../table/distinct-rows.js';
import type { Row, Table } from '../table/table.js';
import { LIMITS, requireRoom, tooMany, type Fragment } from './fragment.js';
import { createIndicatorReader } from './indicators.js';
import { LinkTally } from './link-tally.js';
import { createRatioReader } from './ratios.js';

export interface LinkTableRules {
  readonly percent?: boolean;
  /** The channels measured, where the file declares them. */
  readonly channels?: readonly number[];
  /** A trace measures each pair many times. */
  readonly isTrace?: boolean;
}

const RSSI_DBM = { min: -200, max: 50 };
export const CHANNEL = { integer: true, min: 0, max: 999 };

const ascending = (a: number, b: number): number => a - b;

/** Returns a function that adds a row's cells to a tally, and its channel to `channels`. */
function createRowReader(
  table: Table,
  rules: LinkTableRules,
  channels: Set<number>,
): (row: Row, tally: LinkTally) => void {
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
  const modeled = (rssiDbm?: number): number => (rssiDbm === undefined ? 0 : pdrFromRssi(rssiDbm));
  for (const { channel, pdr } of perChannel) if (pdr || !hasRatios) channels.add(channel);
  const indicators = createIndicatorReader(table);
  const hasMeasures =
    hasRatios || indicators?.rates || rssiColumn !== undefined || distanceColumn !== undefined;
  if (!hasMeasures && perChannel.length === 0 && table.header.headings.length > 2) {
    table.source.warn(
      'columns',
      'no column is pdr, rssi, lqi, tq, etx, snr or distance; links count as perfect',
    );
  }

  return (row, tally) => {
    for (const { channel, pdr, rssi } of perChannel) {
      const rssiDbm = table.number(row, rssi, RSSI_DBM);
      const ratio = hasRatios ? pdr && (readRatio(row, pdr) ?? 0) : modeled(rssiDbm);
      tally.add({ pdr: ratio, rssiDbm }, channel);
    }
    const channel = table.number(row, channelColumn, CHANNEL);
    const rssiDbm = table.number(row, rssiColumn, RSSI_DBM);
    const distanceM = table.number(row, distanceColumn);
    // Time-of-flight ranging gives these at short range.
    if (distanceM !== undefined && distanceM < 0) {
      table.source.warn('distance', 'a distance is negative; kept as measured', row.line);
    }
    const isSilent = hasMeasures && rssiDbm === undefined && distanceM === undefined;
    const indicated = indicators?.read(row, rssiDbm !== undefined);
    const pdr = readRatio(row, pdrColumn) ?? indicated?.pdr ?? (isSilent ? 0 : undefined);
    if (channel === undefined) return tally.add({ ...indicated, pdr, rssiDbm, distanceM });
    if (rules.channels && !channels.has(channel)) {
      table.source.warn('channel', `channel ${channel} is not in the header; counted`, row.line);
    }
    channels.add(channel);
    const estimate = rssiDbm === undefined ? undefined : modeled(rssiDbm);
    tally.add({ ...indicated, pdr: pdr ?? estimate, rssiDbm, distanceM }, channel);
  };
}

/** Reads links with one row for each pair, or for each pair, channel and time. */
export function parseLinkTable(table: Table, rules: LinkTableRules = {}): Fragment {
  const { source } = table;
  const [srcColumn, dstColumn] = [table.column('src'), table.column('dst')];
  if (hasMoreDistinctRows(table, [srcColumn, dstColumn], LIMITS.links))
    throw tooMany('links', source.file);
  const expectsRepeats = rules.isTrace === true || table.column('channel') !== undefined;
  const channels = new Set(rules.channels);
  const readRow = createRowReader(table, rules, channels);
  const tallies: LinkTally[] = [];
  const nodes = new Map<string, { id: string; outgoing: Map<string, LinkTally> }>();

  // Links then share one copy of each id.
  function nodeNamed(id: string, { line }: Row): { id: string; outgoing: Map<string, LinkTally> } {
    let node = nodes.get(id);
    if (!node) {
      requireRoom('nodes', nodes.size, source.file, line);
      nodes.set(id, (node = { id, outgoing: new Map() }));
    }
    return node;
  }

  table.forEachRow((row) => {
    const [src, dst] = [table.id(row, srcColumn), table.id(row, dstColumn)];
    if (src === dst)
      return source.warn('loop', 'links from a node to itself are skipped', row.line);
    const { id: from, outgoing } = nodeNamed(src, row);
    const { id: to } = nodeNamed(dst, row);
    let tally = outgoing.get(to);
    if (!tally) {
      requireRoom('links', tallies.length, source.file, row.line);
      outgoing.set(to, (tally = new LinkTally(from, to)));
      tallies.push(tally);
    } else if (!expectsRepeats) {
      const reason = `link ${quote(from)} → ${quote(to)} is repeated; repeated links are averaged`;
      source.warn('repeat', reason, row.line);
    }
    readRow(row, tally);
  });

  const measured = [...channels].sort(ascending);
  const links = tallies.flatMap((tally) => tally.toLink(measured) ?? []);
  return { file: source.file, nodes: [], links, surveyed: new Set(nodes.keys()) };
}
