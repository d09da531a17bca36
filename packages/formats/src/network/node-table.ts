import { quote, type NumberRange } from '@motewise/core';
import type { NetworkNode } from '@motewise/radio';
import { CHOSEN, type Column } from '../table/columns.js';
import { hasMoreDistinctRows } from '../table/distinct-rows.js';
import type { Field } from '../table/fields.js';
import type { Row, Table } from '../table/table.js';
import { unguardText } from '../table/text-guard.js';
import { parseMoment } from '../table/times.js';
import { isMissing, roleNamed, truthNamed } from '../table/words.js';
import { createDutyReader } from './duty.js';
import { LIMITS, requireRoom, tooMany, type Fragment } from './fragment.js';
import { isInMeters, withoutNullIsland } from './positions.js';

type Measure = 'x' | 'y' | 'z' | 'lat' | 'lon' | 'weight' | 'rangeM' | 'interferenceRangeM';

const MEASURES: readonly (readonly [Measure, Field, NumberRange])[] = [
  ['x', 'x', {}],
  ['y', 'y', {}],
  ['z', 'z', {}],
  ['lat', 'lat', { min: -90, max: 90 }],
  ['lon', 'lon', { min: -180, max: 360 }],
  ['weight', 'weight', { min: 0 }],
  ['rangeM', 'range', { min: 0 }],
  ['interferenceRangeM', 'interferenceRange', { min: 0 }],
];

const DESCRIPTIONS: readonly Field[] = [
  'label',
  'role',
  'offline',
  'online',
  'period',
  'deadline',
  'power',
  'supply',
  'batteryMah',
  'relay',
];

/** The roles that only a node table has. A table of links to schedule has a `power` too. */
export const NODE_FIELDS: readonly Field[] = [
  'id',
  ...MEASURES.map(([, field]) => field),
  ...DESCRIPTIONS.filter((field) => field !== 'power'),
];

const PAIRS = [
  ['x', 'y'],
  ['lat', 'lon'],
] as const;

/** A column that looks like ours but for its unit must not be dropped in silence. */
function refuseUnknownUnits(table: Table): void {
  for (const heading of table.header.headings) {
    const field = /^(x|y|z|range)[\s_([]/i.exec(heading)?.[1].toLowerCase() as Field | undefined;
    if (!field || table.has(field)) continue;
    const reason = `column ${quote(heading)} has no unit that is known (m, km, cm, mm, ft, in, yd, mi)`;
    if (field === 'z' || field === 'range' || table.has('lat')) {
      table.source.warn(heading, `${reason}; ignored`, table.header.line);
    } else throw table.fault(table.header, reason);
  }
}

/** Names serve as ids, unless they repeat or have gaps and there is an address beside them. */
function findIdColumn(table: Table): Column | undefined {
  const [best, next] = table.candidates('id');
  if (!next || best.rank === CHOSEN || !/^name$/i.test(best.heading)) return table.column('id');
  const names = new Set(table.sample.map((row) => table.text(row, best)).filter(Boolean));
  return names.size < table.sample.length ? table.take(next) : table.column('id');
}

type Draft = { -readonly [Key in keyof NetworkNode]: NetworkNode[Key] };

/** Returns a function that gives a node the name, role and state in its row. */
function createDescriber(table: Table, id: Column | undefined): (node: Draft, row: Row) => void {
  const [label, role, offline, online, seen] = (
    ['label', 'role', 'offline', 'online', 'lastSeen'] as const
  ).map((field) => table.column(field));
  const named =
    label ??
    table.candidates('id').find((column) => column !== id && /name$/i.test(column.heading));
  if (named && named !== id) table.take(named, 'label');
  const readDuty = createDutyReader(table);
  return (node, row) => {
    const name = unguardText(table.text(row, named));
    if (name !== '' && name !== node.id) node.name = name;
    const known = role && roleNamed(table.text(row, role));
    if (known) node.role = known;
    if (table.flag(row, offline) || (online && truthNamed(table.text(row, online)) === false))
      node.offline = true;
    const lastSeenMs = seen && parseMoment(table.text(row, seen));
    if (lastSeenMs !== undefined) node.lastSeenMs = lastSeenMs;
    else if (/\d/.test(table.text(row, seen))) {
      table.source.warn(
        'seen',
        `${quote(table.text(row, seen))} is no date with the year first; when the node was last seen is left out`,
        row.line,
      );
    }
    Object.assign(node, readDuty(row));
    if (known === 'leaf') node.relay = false;
  };
}

export function parseNodeTable(table: Table): Fragment {
  const { file } = table.source;
  refuseUnknownUnits(table);
  const idColumn = findIdColumn(table);
  if (hasMoreDistinctRows(table, [idColumn], LIMITS.nodes)) throw tooMany('nodes', file);
  const describe = createDescriber(table, idColumn);
  const ignored: readonly string[] = PAIRS[isInMeters(table) ? 1 : 0];
  const measures = MEASURES.filter(([key]) => !ignored.includes(key))
    .map(([key, field, range]) => ({ key, range, column: table.column(field) }))
    .filter(({ column }) => column);
  if (measures.length === 0 && table.header.headings.length > 1 && !table.has(...DESCRIPTIONS)) {
    table.source.warn(
      'columns',
      'only the ids are read: no column is x, y, lat, lon or weight, unless --column x=HEADING names one',
    );
  }

  const nodes = new Map<string, { node: NetworkNode; line: number }>();
  const aliasColumns = table.candidates('id').filter((column) => column !== idColumn);
  const aliases = new Map<string, string>();
  table.forEachRow((row) => {
    const id = table.id(row, idColumn);
    const first = nodes.get(id);
    if (first) throw table.fault(row, `duplicate id ${quote(id)}, first on line ${first.line}`);
    requireRoom('nodes', nodes.size, file, row.line);
    const node: Draft = { id };
    for (const { key, column, range } of measures) {
      const value = table.number(row, column, range);
      if (value !== undefined) node[key] = value;
    }
    for (const [one, other] of PAIRS) {
      if ((node[one] === undefined) === (node[other] === undefined)) continue;
      throw table.fault(row, `node ${quote(id)} needs both ${one} and ${other}, or neither`);
    }
    if ((node.interferenceRangeM ?? Infinity) < (node.rangeM ?? 0)) {
      throw table.fault(row, `the interference range of node ${quote(id)} is below its range`);
    }
    describe(node, row);
    nodes.set(id, { node, line: row.line });
    for (const alias of aliasColumns.map((column) => table.text(row, column))) {
      // One that two nodes share stands for neither.
      if (!isMissing(alias)) aliases.set(alias, (aliases.get(alias) ?? id) === id ? id : '');
    }
  });
  return {
    file,
    nodes: withoutNullIsland(table, [...nodes.values()]),
    links: [],
    surveyed: new Set(),
    aliases,
  };
}
