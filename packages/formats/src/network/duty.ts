import { InputError, parseDuration, quote } from '@motewise/core';
import type { NetworkNode } from '@motewise/radio';
import { CHOSEN, type Column } from '../table/columns.js';
import type { Row, Table } from '../table/table.js';
import { defined, isMissing, supplyNamed, truthNamed } from '../table/words.js';

type Duty = Pick<NetworkNode, 'periodMs' | 'deadlineMs' | 'power' | 'batteryMah' | 'relay'>;

const DAY_MS = 86_400_000;
const SPELLED_UNITS = [
  [/^sec(?:ond)?s?$/i, 's'],
  [/^min(?:ute)?s?$/i, 'min'],
  [/^(?:hr|hour)s?$/i, 'h'],
  [/^days?$/i, 'd'],
] as const;

/** A period or a deadline, in milliseconds. */
export function parseNodeDuration(text: string, field: 'period' | 'deadline'): number {
  const ms = parseDuration(text);
  if (field === 'period' ? ms >= 1000 && ms <= DAY_MS : ms > 0) return ms;
  const wanted = field === 'period' ? 'from 1s to 1d' : 'above 0';
  throw new InputError(`must be ${wanted}; found ${quote(text)}`);
}

/** A cell in the syntax of `parseDuration`. Spreadsheets also write `0:15:00` and `1,5 hours`. */
function durationText(table: Table, row: Row, column: Column): string {
  const cell = table.text(row, column);
  const clock = /^(\d+):([0-5]\d):([0-5]\d)$/.exec(cell);
  if (clock) return `${Number(clock[1]) * 3600 + Number(clock[2]) * 60 + Number(clock[3])}s`;
  const [, digits, unit] = /^(\d[\d.,]*)\s*([a-z]*)$/i.exec(cell) ?? [];
  if (digits === undefined) return cell;
  const value = table.parse(row, column, digits);
  if (unit === '') return `${value * (column.scale ?? 1)}s`;
  return value + (SPELLED_UNITS.find(([pattern]) => pattern.test(unit))?.[1] ?? unit);
}

function readDuration(table: Table, row: Row, column: Column | undefined): number | undefined {
  if (!column || table.isUnknown(row, column)) return undefined;
  const text = durationText(table, row, column);
  try {
    return parseNodeDuration(text, column.field === 'period' ? 'period' : 'deadline');
  } catch (error) {
    throw error instanceof InputError ? table.fault(row, error.reason, column) : error;
  }
}

/**
 * Returns a function that reads a column of a few known words. A column with none of them is about
 * something else: `power` may be a transmit power, and `relay` the id of one.
 */
function createWordReader<Value>(
  table: Table,
  column: Column | undefined,
  named: (word: string) => Value | undefined,
  expected: string,
): (row: Row) => Value | undefined {
  let [isFilled, isOurs] = [false, false];
  if (column) {
    table.forEachRow((row) => {
      isFilled ||= table.text(row, column) !== '';
      isOurs ||= named(table.text(row, column)) !== undefined;
    });
  }
  if (column && (isOurs || !isFilled)) table.take(column);
  else if (column) {
    const reason = `column ${quote(column.heading)} does not say ${expected}; left out`;
    table.source.warn(column.heading, reason);
  }
  return (row) => {
    const cell = table.text(row, column);
    if (!isOurs || isMissing(cell)) return undefined;
    const value = named(cell);
    if (value === undefined) throw table.fault(row, `${quote(cell)} is not ${expected}`, column);
    return value;
  };
}

/** Returns a function that reads how often a row's node reports, and what it runs on. */
export function createDutyReader(table: Table): (row: Row) => Duty {
  const [period, deadline, capacity] = (['period', 'deadline', 'batteryMah'] as const).map(
    (field) => table.column(field),
  );
  const [supply, relay] = [table.candidates('supply').at(0), table.candidates('relay').at(0)];
  const power =
    supply ??
    table
      .candidates('power')
      .find(({ rank, heading }) => rank === CHOSEN || /^power$/i.test(heading));
  if (!(period ?? deadline ?? power ?? capacity ?? relay)) return () => ({});
  const asSupply = power && { ...power, field: 'supply' as const, rank: 0 };
  const readPower = createWordReader(table, asSupply, supplyNamed, 'mains or battery');
  const readRelay = createWordReader(table, relay, truthNamed, 'yes or no');
  return (row) =>
    defined({
      periodMs: readDuration(table, row, period),
      deadlineMs: readDuration(table, row, deadline),
      power: readPower(row),
      batteryMah: table.number(row, capacity, { above: 0 }),
      relay: readRelay(row),
    });
}
