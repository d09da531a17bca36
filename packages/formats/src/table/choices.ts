import { InputError, quote } from '@motewise/core';
import type { ReadTextOptions } from '../read-options.js';
import { placeOfHeading, type Headings } from './columns.js';
import { meaningOf } from './fields.js';

const READING_ROLES = ['time', 'sensor', 'value', 'quantity'];

export function listOf(names: readonly string[]): string {
  return names.slice(0, 12).map(quote).join(', ') + (names.length > 12 ? ' and more' : '');
}

export function requireKnownRoles({ columns = {} }: ReadTextOptions): void {
  const odd = Object.keys(columns).find(
    (role) => !meaningOf(role) && !READING_ROLES.includes(role),
  );
  if (odd === undefined) return;
  const usual = `id, x, y, z, lat, lon, src, dst, pdr, rssi, distance, ${READING_ROLES.join(', ')}`;
  throw new InputError(`${quote(odd)} is no role; the usual ones are ${usual}`, {
    item: '--column',
  });
}

/**
 * A choice holds for each table that has its heading. One that is about these `tables`, and that
 * none of them has, is a slip.
 */
export function requireChosenHeadings(
  { columns = {} }: ReadTextOptions,
  tables: readonly (Headings & { readonly file: string })[],
  isAboutThem: (role: string) => boolean,
): void {
  for (const [role, wanted] of tables.length > 0 ? Object.entries(columns) : []) {
    if (wanted === '' || !isAboutThem(role)) continue;
    if (tables.some((table) => placeOfHeading(table, wanted) >= 0)) continue;
    const headings = [...new Set(tables.flatMap((table) => table.headings))].filter(Boolean);
    throw new InputError(`has no column ${quote(wanted)} for ${role}; it has ${listOf(headings)}`, {
      file: tables.map(({ file }) => file).join(', '),
    });
  }
}
