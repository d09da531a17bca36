import type { Row, Table } from '../table/table.js';
import { mediumNamed } from '../table/words.js';
import type { Measurement } from './link-tally.js';
import { LQI, pdrFromEtx, pdrFromLqi, spreadingFactorIn, type Signal } from './quality.js';

interface IndicatorReader {
  /** Whether any column says how good a link is. */
  readonly rates: boolean;
  readonly read: (row: Row) => Measurement & Signal;
}

const FULL_TQ = 255;

/** Reads the columns in which other meshes describe a link, if the table has any. */
export function createIndicatorReader(table: Table): IndicatorReader | undefined {
  const columns = (['tq', 'etx', 'lqi', 'snr', 'medium', 'assumed'] as const).map((field) =>
    table.column(field),
  );
  // Other radios have a data rate too.
  const sf = table.candidates('sf').find((column) =>
    table.sample.some((row) => {
      const cell = table.text(row, column);
      return spreadingFactorIn(cell) && (/^sf/i.test(cell) || !/^dat/i.test(column.heading));
    }),
  );
  if (sf) table.take(sf);
  else if (!columns.some(Boolean)) return undefined;
  const [tq, etx, lqi, snr, medium, assumed] = columns;
  const isPercent = (row: Row): boolean => table.text(row, tq).endsWith('%');
  const isCounted = table.sample.some((row) => !isPercent(row) && (table.number(row, tq) ?? 0) > 1);
  const fullTq = isCounted && tq?.scale === undefined ? FULL_TQ : 1;
  if (fullTq > 1)
    table.source.warn('tq', `TQ is read as 0 to ${FULL_TQ}; for percent, head it tq_percent`);

  function readTq(row: Row): number | undefined {
    if (!tq || table.isUnknown(row, tq)) return undefined;
    if (!isPercent(row)) return Number(table.number(row, tq, { min: 0, max: fullTq })) / fullTq;
    const percent = table.parse(row, tq, table.text(row, tq).slice(0, -1).trimEnd());
    if (percent < 0 || percent > 100) throw table.fault(row, 'is not from 0 to 100%', tq);
    return percent / 100;
  }

  function read(row: Row): Measurement & Signal {
    const count = /^inf/i.test(table.text(row, etx))
      ? Infinity
      : table.number(row, etx, { min: 0 });
    const level = table.number(row, lqi, LQI);
    let pdr = readTq(row);
    if (count !== undefined) pdr ??= pdrFromEtx(count);
    if (level !== undefined) pdr ??= pdrFromLqi(level);
    return {
      pdr,
      lqi: level,
      snrDb: table.number(row, snr),
      sf: sf && spreadingFactorIn(table.text(row, sf)),
      medium: mediumNamed(table.text(row, medium)),
      assumed: table.flag(row, assumed),
    };
  }

  return { rates: [tq, etx, lqi, snr].some(Boolean), read };
}
