import { InputError } from '@motewise/core';
import { isObject } from '../json/json-item.js';
import type { Source } from '../source.js';

const MAX_COLUMNS = 1000;
const MAX_CELLS = 20_000_000;
const MAX_NESTING = 3;

/** Nested fields by their paths, as in `position.x`. */
function flatten(record: unknown, path = '', depth = 0): [string, unknown][] {
  if (!isObject(record)) return [[path, record]];
  if (depth > MAX_NESTING) return [];
  return Object.entries(record).flatMap(([key, value]) =>
    flatten(value, path ? `${path}.${key}` : key, depth + 1),
  );
}

function cellOf(value: unknown): string {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return typeof value === 'string'
    ? `"${value.replace(/\p{Cc}/gu, ' ').replaceAll('"', '""')}"`
    : '""';
}

/** A nested field goes by its last name where no other has that. */
function headingsOf(paths: readonly string[]): string[] {
  const names = paths.map((path) => path.slice(path.lastIndexOf('.') + 1));
  return names.map((name, at) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : paths[at],
  );
}

/** Whether `value` is a list of objects, or of lists. */
export function isRows(value: unknown): value is unknown[] {
  return (
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((row) => typeof row === 'object' && row !== null)
  );
}

/** A JSON list as a table: objects under their keys, or lists without a header. `path` names the list. */
export function rowsAsTable(source: Source, rows: readonly unknown[], path = ''): Source {
  const { file, options } = source;
  const isBare = rows.every((row) => Array.isArray(row));
  const records = isBare ? [] : rows.map((row) => new Map(flatten(row)));
  const keys = new Set<string>();
  for (const record of records) for (const key of record.keys()) keys.add(key);
  if (keys.size > MAX_COLUMNS || keys.size * rows.length > MAX_CELLS) {
    const reason = `is past the limit of ${MAX_COLUMNS} keys or ${MAX_CELLS} cells for a table`;
    throw new InputError(reason, { file, item: path || undefined });
  }
  const paths = [...keys];
  const cells = isBare
    ? [[], ...rows]
    : [headingsOf(paths), ...records.map((record) => paths.map((key) => record.get(key)))];
  const rounded = cells.findIndex((row) =>
    row.some(
      (cell, at) =>
        Number.isInteger(cell) && !Number.isSafeInteger(cell) && !/time/i.test(paths[at] ?? ''),
    ),
  );
  const itemAt = (line?: number): string =>
    line === undefined || line < 2 ? path : `${path}[${line - 2}]`;
  if (rounded >= 0) {
    throw new InputError('has too many digits for a number; put it in quotes', {
      file,
      item: itemAt(rounded + 1),
    });
  }
  return {
    ...source,
    text: cells.map((row) => row.map(cellOf).join('\t')).join('\n'),
    options: { ...options, decimal: 'point' },
    placeOf: (line) => ({ file, item: itemAt(line) || undefined }),
    warn: (kind, reason, line) =>
      source.warn(path + kind, [itemAt(line), reason].filter(Boolean).join(': ')),
  };
}
