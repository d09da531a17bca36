import { InputError, quote } from '@motewise/core';
import type { Fragment } from '../network/fragment.js';
import { linesOf, type Source } from '../source.js';
import { graphFragment } from './plain-graph.js';

export function isMatrixMarket({ text }: Source): boolean {
  return /^\s*%%?MatrixMarket\b/i.test(text);
}

/** A square matrix in coordinate form, as the undirected graph with an edge for each entry that is not 0. */
export function parseMatrixMarket(source: Source): Fragment {
  const { file } = source;
  if (!/^\s*%%?MatrixMarket\s+matrix\s+coordinate\b/i.test(source.text)) {
    throw new InputError('expected "%%MatrixMarket matrix coordinate"; a dense array is not read', {
      file,
      line: 1,
    });
  }
  let size: { nodeCount: number; entries: number; line: number } | undefined;
  let [listed, hasValues] = [0, false];
  const ends: number[] = [];
  for (const { text, line } of linesOf(source)) {
    if (/^\s*%/.test(text)) continue;
    const [row, column, ...values] = text.trim().split(/\s+/).map(Number);
    const fault = (expected: string): InputError =>
      new InputError(`expected ${expected}; found ${quote(text)}`, { file, line });
    if (!size) {
      const isSize =
        values.length === 1 &&
        [row, values[0]].every((count) => Number.isInteger(count) && count >= 0);
      if (!isSize || row !== column)
        throw fault('the rows, columns and entries of a square matrix');
      size = { nodeCount: row, entries: values[0], line };
      continue;
    }
    const { nodeCount } = size;
    if (
      ![row, column].every((node) => Number.isInteger(node) && node >= 1 && node <= nodeCount) ||
      values.some(Number.isNaN)
    ) {
      throw fault(`a row and a column from 1 to ${nodeCount}, and perhaps a value`);
    }
    listed++;
    hasValues ||= values.some((value) => value !== 1);
    if (values.length === 0 || values.some(Boolean)) ends.push(row, column, column, row);
  }
  if (size?.entries !== listed) {
    const reason = size
      ? `declares ${size.entries} entries but lists ${listed}`
      : 'has no line of sizes';
    throw new InputError(reason, { file, line: size?.line });
  }
  if (hasValues)
    source.warn('values', 'the values are ignored: each entry that is not 0 is an edge');
  source.tell('read as Matrix Market: each entry off the diagonal is an edge, in both directions');
  return graphFragment(source, { nodeCount: size.nodeCount, ends });
}
