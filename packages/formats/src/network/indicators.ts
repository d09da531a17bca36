import type { Row, Table } from '../table/table.js';
import type { Measurement } from './link-tally.js';
import { LQI, pdrFromEtx, pdrFromLqi, pdrFromSnrIn } from './quality.js';
import { mediumNamed } from './traits.js';

interface IndicatorReader {
  /** Whether any column says how good a link is. */
  readonly rates: boolean;
  /** An RSSI is a better guide than an SNR, whose floor we must assume. */
  readonly read: (row: Row, hasRssi: boolean) => Measurement;
}

const FULL_TQ = 255;

/** Reads the columns in which other meshes describe a link, if the table has any. */
export function createIndicatorReader(table: Table): IndicatorReader | undefined {
  const columns = (['tq', 'etx', 'lqi', 'snr', 'medium', 'assumed'] as const).map((field) =>
    table.column(field),
  );
  if (!columns.some(Boolean)) return undefined;
  const [tq, etx, lqi, snr, medium, assumed] = columns;
  const isPercent = (row: Row): boolean => table.text(row, tq).endsWith('%');
  const isCounted = table.sample.some((row) => !isPercent(row) && (table.number(row, tq) ?? 0) > 1);
  const fullTq = isCounted && tq?.scale === undefined ? FULL_TQ : 1;
  if (fullTq > 1)
    table.source.warn('tq', `TQ is read as 0 to ${FULL_TQ}; for percent, head it tq_percent`);

  function readTq(row: Row): number | undefined {
    if (!tq || table.text(row, tq) === '') return undefined;
    if (!isPercent(row)) return Number(table.number(row, tq, { min: 0, max: fullTq })) / fullTq;
    const percent = table.parse(row, tq, table.text(row, tq).slice(0, -1).trimEnd());
    if (percent < 0 || percent > 100) throw table.fault(row, 'is not from 0 to 100%', tq);
    return percent / 100;
  }

  function read(row: Row, hasRssi: boolean): Measurement {
    const [count, level] = [table.number(row, etx, { min: 0 }), table.number(row, lqi, LQI)];
    const snrDb =
      hasRssi && table.source.options.snrFloorDb === undefined ? undefined : table.number(row, snr);
    let pdr = readTq(row);
    if (count !== undefined) pdr ??= pdrFromEtx(count);
    if (level !== undefined) pdr ??= pdrFromLqi(level);
    if (snrDb !== undefined) pdr ??= pdrFromSnrIn(table.source, snrDb);
    return {
      pdr,
      lqi: level,
      medium: mediumNamed(table.text(row, medium)),
      assumed: table.flag(row, assumed),
    };
  }

  return { rates: [tq, etx, lqi, snr].some(Boolean), read };
}
