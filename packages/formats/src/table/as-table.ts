import { InputError } from '@motewise/core';
import { isObject } from '../json/json-item.js';
import { isJson, parseJsonOrLines } from '../json/parse-json.js';
import type { Source } from '../source.js';
import { isRows, rowsAsTable } from './json-rows.js';
import { withoutRules } from './ruled.js';

/** The one list of rows in a JSON value: the value itself, a list of such lists, or its only such member. */
export function findRows(root: unknown): { rows: unknown[]; path: string } | undefined {
  if (isRows(root)) {
    const isNested = root.every((list) => isRows(list) && list.every(isObject));
    return { rows: isNested ? root.flat() : root, path: '' };
  }
  const members = isObject(root) ? Object.entries(root) : [];
  const lists = members.filter(([, value]) => isRows(value));
  if (lists.length === 1) return { rows: lists[0][1] as unknown[], path: lists[0][0] };
  const isById = members.length > 0 && members.every(([, value]) => isObject(value));
  return isById
    ? { rows: members.map(([id, value]) => ({ id, ...(value as object) })), path: '' }
    : undefined;
}

/** The file as delimited text, whether it is that already, a ruled table or a JSON list. */
export function asTable(source: Source): Source {
  const { file, text } = source;
  if (!isJson(text)) return { ...source, text: withoutRules(text) };
  const found = findRows(parseJsonOrLines(source));
  if (found) return rowsAsTable(source, found.rows, found.path);
  throw new InputError('is JSON, but not one list of rows', { file });
}
