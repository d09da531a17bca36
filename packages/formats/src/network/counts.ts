import { CHOSEN } from '../table/columns.js';
import { squeeze, type Field } from '../table/fields.js';
import type { Row, Table } from '../table/table.js';
import { epochUnitS, isTime } from '../table/times.js';
import { truthNamed } from '../table/words.js';
import type { Measurement } from './link-tally.js';
import { createRatioReader } from './ratios.js';

type CountReader = (row: Row) => Pick<Measurement, 'pdr' | 'packets'>;

const COUNT = { min: 0 };

/** `sent` and `received` may also say when. */
function isCount(cell: string): boolean {
  return !isTime(cell) && epochUnitS(Number(cell)) === undefined;
}

/** Returns a function that gives a ratio from the packets sent, received or lost, if the table counts them. */
export function createCountReader(table: Table): CountReader | undefined {
  const holdsCounts = (field: Field): boolean => {
    const [column] = table.candidates(field);
    return column !== undefined && table.sample.every((row) => isCount(table.text(row, column)));
  };
  if ((['sent', 'received', 'lost'] as const).filter(holdsCounts).length < 2)
    return createPacketReader(table) ?? createLossReader(table);
  const [sent, received] = [table.column('sent'), table.column('received')];
  const lost = sent && received ? undefined : table.column('lost');
  return (row) => {
    const [tried, arrived, missed] = [sent, received, lost].map((column) =>
      table.number(row, column, COUNT),
    );
    const packets = sent ? tried : (arrived ?? NaN) + (missed ?? NaN);
    const delivered = received ? arrived : (tried ?? NaN) - (missed ?? NaN);
    if (!packets || delivered === undefined || Number.isNaN(delivered)) return {};
    if (delivered < 0) throw table.fault(row, 'more packets were lost than sent', lost);
    if (delivered > 2 * packets)
      throw table.fault(
        row,
        'is over twice the packets sent; check which column is which',
        received,
      );
    if (delivered > packets)
      table.source.warn('overshoot', 'more received than sent counts as a ratio of 1', row.line);
    return { pdr: Math.min(1, delivered / packets), packets };
  };
}

/** A log with a row for each packet says whether it was received. */
function createPacketReader(table: Table): CountReader | undefined {
  const [received] = table.candidates('received');
  if (!received || table.sample.some((row) => truthNamed(table.text(row, received)) === undefined))
    return undefined;
  table.take(received);
  return (row) => ({ pdr: Number(table.flag(row, received)) });
}

function createLossReader(table: Table): CountReader | undefined {
  const [loss] = table.candidates('loss');
  // A bare `loss` may be a path loss in dB.
  const isBare = loss && squeeze(loss.heading) === 'loss' && loss.rank !== CHOSEN;
  if (!loss || (isBare && table.sample.some((row) => Number(table.text(row, loss)) > 1)))
    return undefined;
  const readRatio = createRatioReader(table, [table.take(loss)], { clamp: false });
  return (row) => {
    const share = readRatio(row, loss);
    return { pdr: share === undefined ? undefined : 1 - share };
  };
}
