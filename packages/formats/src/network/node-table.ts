import { quote, type NumberRange } from '@motewise/core';
import type { NetworkNode } from '@motewise/radio';
import type { Field } from '../table/columns.js';
import { hasMoreDistinctRows } from '../table/distinct-rows.js';
import type { Row, Table } from '../table/table.js';
import { unguardText } from '../table/text-guard.js';
import { createDutyReader } from './duty.js';
import { LIMITS, requireRoom, tooMany, type Fragment } from './fragment.js';
import { roleNamed } from './traits.js';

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

const DESCRIPTIONS = [
  'label',
  'role',
  'offline',
  'period',
  'deadline',
  'power',
  'supply',
  'batteryMah',
  'relay',
] as const;

const PAIRS = [
  ['x', 'y'],
  ['lat', 'lon'],
] as const;

/** A column that looks like ours but for its unit must not be dropped in silence. */
function refuseUnknownUnits(table: Table): void {
  for (const heading of table.header.headings) {
    const field = /^(x|y|z|range)[\s_([]/i.exec(heading)?.[1].toLowerCase() as Field | undefined;
    if (!field || table.column(field)) continue;
    const reason = `column ${quote(heading)} has no unit that is known (m, km, cm, mm, ft, in, yd, mi)`;
    if (field === 'z' || field === 'range' || table.column('lat')) {
      table.source.warn(heading, `${reason}; ignored`, table.header.line);
    } else throw table.fault(table.header, reason);
  }
}

type Draft = { -readonly [Key in keyof NetworkNode]: NetworkNode[Key] };

/** Returns a function that gives a node the name, role and state in its row. */
function createDescriber(table: Table): (node: Draft, row: Row) => void {
  const [label, role, offline] = (['label', 'role', 'offline'] as const).map((field) =>
    table.column(field),
  );
  const named = label ?? table.columnHeaded('name');
  const readDuty = createDutyReader(table);
  return (node, row) => {
    const name = unguardText(table.text(row, named));
    if (name !== '' && name !== node.id) node.name = name;
    const known = role && roleNamed(table.text(row, role));
    if (known) node.role = known;
    if (table.flag(row, offline)) node.offline = true;
    Object.assign(node, readDuty(row));
    if (known === 'leaf') node.relay = false;
  };
}

export function parseNodeTable(table: Table): Fragment {
  const { file } = table.source;
  refuseUnknownUnits(table);
  const idColumn = table.column('id');
  if (hasMoreDistinctRows(table, [idColumn], LIMITS.nodes)) throw tooMany('nodes', file);
  const describe = createDescriber(table);
  const ignored = table.column('x') && table.column('y') ? ['lat', 'lon'] : [];
  const measures = MEASURES.map(([key, field, range]) => ({
    key,
    range,
    column: table.column(field),
  })).filter(({ key, column }) => column && !ignored.includes(key));
  const isDescribed = DESCRIPTIONS.some((field) => table.column(field));
  if (measures.length === 0 && table.header.headings.length > 1 && !isDescribed) {
    table.source.warn('columns', 'only the ids are read: no column is x, y, lat, lon or weight');
  }

  const nodes = new Map<string, { node: NetworkNode; line: number }>();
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
  });
  return { file, nodes: [...nodes.values()], links: [], surveyed: new Set() };
}
