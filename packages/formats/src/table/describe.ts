import { quote } from '@motewise/core';
import { listOf } from './choices.js';
import type { Column } from './columns.js';
import { FIELDS, roleName, squeeze, type Units } from './fields.js';
import type { Table } from './table.js';

function unitOf({ field, scale = 1 }: Column): string {
  const units: Units = FIELDS[field][1];
  // Whether a ratio is in percent depends on its values, and has a message of its own.
  if ('percent' in units && scale === 1) return '';
  const unit = Object.keys(units).find((name) => units[name] === scale);
  return unit === undefined
    ? ''
    : ` in ${unit.replace('dbm', 'dBm').replace('db', 'dB').replace(/^i$/, '1e-7 deg')}`;
}

/**
 * Says which column was read as what, and which were left out. A table that has only our own
 * headings leaves nothing to say.
 */
export function describeTable(table: Table, kind: string): void {
  const read = table.readColumns();
  const plain = read.filter(({ channel }) => channel === undefined);
  const unread = table.header.headings.filter(
    (heading, at) => heading !== '' && !read.some((column) => column.at === at),
  );
  const isOurs = ({ rank, scale = 1 }: Column): boolean => rank === 0 && scale === 1;
  if (unread.length === 0 && plain.every(isOurs) && !table.header.isImplied) return;
  const roles = plain.map((column) => {
    const origin = table.header.isImplied ? `column ${column.at + 1}` : quote(column.heading);
    const isPlain = squeeze(column.heading) === squeeze(column.field) && !table.header.isImplied;
    return `${roleName(column.field)}${isPlain ? '' : ` from ${origin}`}${unitOf(column)}`;
  });
  if (plain.length < read.length) roles.push(`${read.length - plain.length} columns by channel`);
  const rest = unread.length > 0 ? `; left out ${listOf(unread)}` : '';
  table.source.tell(`read as ${table.dialect ?? kind}: ${roles.join(', ')}${rest}`);
}
