import { quote } from '@motewise/core';
import { findDialect, placeOfName, type ReadingsDialect } from '../dialects/dialect.js';
import { READINGS_DIALECTS } from '../dialects/index.js';
import { listOf } from '../table/choices.js';
import { placeOfHeading, type ColumnPlace } from '../table/columns.js';
import type { Table } from '../table/table.js';
import { findNonReadings } from './counters.js';
import { QUANTITY_NAMES, TIME_NAMES, UNIT_NAMES, VALUE_NAMES } from './names.js';
import { named, profileColumns, sampleRows, type Profile } from './profile.js';
import {
  completeKey,
  distinguishingTags,
  findSensorKey,
  isIdHeading,
  type KeySearch,
} from './sensor-key.js';
import { findTimeColumns, holdsTimes } from './time-columns.js';

export interface ColumnChoice {
  /** Which quantity of a long table to read: a heading, or an entry of its `quantity` column. */
  readonly column?: string;
  /** The heading of the column that says when. */
  readonly timeColumn?: string;
  /** The sensors that will be used. None of them is left out as a counter, and a fault in another does not count. */
  readonly only?: readonly string[];
}

export interface SeriesColumns {
  readonly dialect?: ReadingsDialect;
  /** None, one, or a date and a time of day. */
  readonly time: readonly ColumnPlace[];
  /** Their cells name a row's sensor. A wide table has none. */
  readonly key: readonly ColumnPlace[];
  readonly quantity?: ColumnPlace;
  readonly unit?: ColumnPlace;
  /** One in a long table; one for each sensor in a wide one. */
  readonly values: readonly ColumnPlace[];
}

type Role = keyof ReadingsDialect['roles'];

const headingsOf = (columns: readonly ColumnPlace[]): string =>
  listOf(columns.map(({ heading }) => heading));

/** The heading that the user gave a role. It is empty if the role is to be left out. */
export function chosenHeading(
  columns: Readonly<Record<string, string>> = {},
  role: Role,
): string | undefined {
  return role === 'sensor' ? (columns.sensor ?? columns.id) : columns[role];
}

function requireColumn(table: Table, wanted: string): number {
  const at = placeOfHeading(table.header, wanted);
  if (at >= 0) return at;
  throw table.fault(
    table.header,
    `has no column ${quote(wanted)}; it has ${listOf(table.header.headings)}`,
  );
}

function keyByTags(search: KeySearch, hasValue: boolean): Profile[] {
  const tags = search.columns.filter(
    (column) =>
      column.name !== 'table' &&
      column.cells.length > 0 &&
      (hasValue || column.isText || isIdHeading(column)),
  );
  const varying = completeKey(search, distinguishingTags(search.rows, tags));
  // Each file may hold one series, which its tags then tell from the other files'.
  const isSingle =
    varying.length === 0 &&
    (search.quantity?.distinct ?? 0) < 2 &&
    (hasValue || search.columns.length === tags.length + 1);
  return isSingle ? tags.filter(({ name }) => name !== 'measurement') : varying;
}

/** Leaves out counters and the like, with a warning, unless the user asks for them. */
function readingsAmong(
  table: Table,
  numeric: readonly Profile[],
  { only = [] }: ColumnChoice,
  isWide: boolean,
): Profile[] {
  const found = findNonReadings(numeric);
  const [counters, housekeeping] = [found.counters, found.housekeeping].map((columns) =>
    columns.filter(({ heading }) => !only.includes(heading)),
  );
  const advice = 'unless --sensors names them';
  if (isWide && counters.length > 0)
    table.source.warn(
      'counters',
      `${headingsOf(counters)}: counters and ids are left out, ${advice}`,
    );
  if (isWide && housekeeping.length > 0)
    table.source.warn(
      'housekeeping',
      `${headingsOf(housekeeping)}: a logger's own figures are left out, ${advice}`,
    );
  return numeric.filter((column) => !counters.includes(column) && !housekeeping.includes(column));
}

function findValue(table: Table, numeric: readonly Profile[]): Profile {
  const filled = numeric.length > 1 ? numeric.filter(({ cells }) => cells.length > 0) : numeric;
  const value = filled.length === 1 ? filled[0] : named(filled, VALUE_NAMES);
  const offer = `choose among ${headingsOf(filled)} with --column`;
  if (!value)
    throw table.fault(
      table.header,
      `has several quantities; ${offer}, or give --column sensor= if each is a sensor`,
    );
  if (filled.length > 1 && value.name !== 'value')
    table.source.warn('column', `read ${quote(value.heading)}; ${offer}`);
  return value;
}

/** Sorts a table's columns into time, sensor and values. */
export function findSeriesColumns(table: Table, choice: ColumnChoice): SeriesColumns {
  const { header, source } = table;
  const dialect = findDialect(READINGS_DIALECTS, header.headings);
  const chosen = (role: Role): string | undefined => chosenHeading(source.options.columns, role);
  const placeOf = (role: Role): number => {
    const at = placeOfHeading(header, chosen(role) ?? '');
    return at >= 0 || chosen(role) === '' ? at : placeOfName(header.headings, dialect?.roles[role]);
  };
  const first = profileColumns(table, table.sample);
  const timeAt =
    choice.timeColumn === undefined ? placeOf('time') : requireColumn(table, choice.timeColumn);
  const time = chosen('time') === '' ? [] : findTimeColumns(first, first[timeAt]);
  const rows = sampleRows(table, time);
  const all = profileColumns(table, rows);
  const [sensor, givenQuantity] = (['sensor', 'quantity'] as const).map(
    (role): Profile | undefined => all[placeOf(role)],
  );
  const byName = all[placeOfHeading(header, choice.column ?? '')] as Profile | undefined;
  const givenValue = byName ?? all[placeOf('value')];
  const others = all.filter(
    (column) =>
      column.heading !== '' &&
      ![sensor, givenValue, ...time].some((taken) => taken?.at === column.at) &&
      !dialect?.ignored?.includes(column.name) &&
      !holdsTimes(column) &&
      !(TIME_NAMES.includes(column.name) && column.heading.length > 1),
  );
  const unit = named(others, UNIT_NAMES);
  const kinds = others
    .filter(({ isText }) => isText)
    .sort((a, b) => Number(b.distinct > 1) - Number(a.distinct > 1));
  const kind =
    named(
      kinds.filter(({ distinct }) => distinct > 1),
      QUANTITY_NAMES,
    ) ?? named(kinds, QUANTITY_NAMES);
  const isByRow = givenValue
    ? !byName
    : named(others, ['value']) ||
      others.filter((column) => !column.isText && !isIdHeading(column)).length === 1;
  const isSettled =
    chosen('quantity') !== undefined || (givenQuantity && (givenQuantity.distinct > 1 || !kind));
  const quantity = isSettled ? givenQuantity : isByRow ? kind : undefined;

  const search = {
    rows,
    time,
    quantity,
    columns: others.filter((column) => column !== quantity && column !== unit),
  };
  let key: Profile[] = [];
  if (sensor) key = [sensor];
  else if (chosen('sensor') !== '')
    key = dialect?.hasTags ? keyByTags(search, placeOf('value') >= 0) : findSensorKey(search);
  const wantsEntry = choice.column !== undefined && !byName;
  // With nothing else to tell rows apart, each quantity is a series, as each column of a wide table is.
  if (key.length === 0 && quantity && quantity.distinct > 1 && !wantsEntry) key = [quantity];
  const rest = search.columns.filter((column) => !key.includes(column));
  const shared = {
    dialect,
    time,
    key,
    unit,
    quantity: quantity && key.includes(quantity) ? undefined : quantity,
  };
  if (wantsEntry && !quantity && key.length > 0) requireColumn(table, choice.column ?? '');
  if (givenValue && (key.length > 0 || !byName)) return { ...shared, values: [givenValue] };

  const candidates = [...rest, ...(byName ? [byName] : [])].sort((a, b) => a.at - b.at);
  const numbers = candidates.filter(
    (column) => !column.isText && (key.length === 0 || !isIdHeading(column)),
  );
  const numeric = readingsAmong(table, numbers, choice, key.length === 0);
  if (numeric.length === 0) throw table.fault(header, 'has no column of numbers');
  if (key.length > 0) return { ...shared, values: [findValue(table, numeric)] };
  const text = rest.filter(({ isText }) => isText);
  if (text.length > 0)
    source.warn(
      'text',
      `skipped the text in ${headingsOf(text)}; name a column of ids with --column sensor=HEADING`,
    );
  return { ...shared, values: numeric };
}
