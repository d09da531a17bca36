import type { ColumnPlace } from './columns.js';
import { BLANKS } from './records.js';
import type { Table } from './table.js';

const [LINE_FEED, SPACE, QUOTE, HASH] = [...'\n "#'].map((character) => character.charCodeAt(0));

function hasMoreLines(text: string, limit: number): boolean {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0 && lines <= limit; at = text.indexOf('\n', at + 1))
    lines++;
  return lines > limit;
}

/** Returns a function that adds a hash of two words to a set, and gives the set's size. */
function createHashSet(capacity: number): (low: number, high: number) => number {
  const bits = Math.ceil(Math.log2(capacity)) + 1;
  const slots = new Int32Array(2 ** bits);
  let size = 0;
  return (low, high) => {
    const mark = high | 1;
    let slot = Math.imul(low ^ (low >>> 15), 0x9e3779b1) >>> (32 - bits);
    while (slots[slot] !== 0 && slots[slot] !== mark) slot = (slot + 1) % slots.length;
    if (slots[slot] === 0) size++;
    slots[slot] = mark;
    return size;
  };
}

/**
 * Whether more than `limit` rows differ in the `keys` columns. It hashes the text in place, so a
 * table that is too large is refused before any of it is built. A collision only lowers the count.
 */
export function hasMoreDistinctRows(
  { source: { text }, header }: Table,
  keys: readonly (ColumnPlace | undefined)[],
  limit: number,
): boolean {
  if (!hasMoreLines(text, limit)) return false;
  const isKey = header.headings.map((_, at) => keys.some((key) => key?.at === at));
  const [delimiter, atBlanks] = [header.delimiter.charCodeAt(0), header.delimiter === BLANKS];
  const add = createHashSet(limit + 1);
  let [low, high, column, previous] = [0, 0, 0, LINE_FEED];
  let [isQuoted, isComment, hasKey] = [false, false, false];
  for (let at = header.after?.next ?? 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : LINE_FEED;
    if (code === QUOTE) isQuoted = !isQuoted;
    else if (code === LINE_FEED && !isQuoted) {
      if (hasKey && !isComment && add(low, high) > limit) return true;
      low = high = column = 0;
      isComment = hasKey = false;
    } else if (!isQuoted && (atBlanks ? code <= SPACE : code === delimiter)) {
      if (!atBlanks || previous > SPACE) column++;
    } else if (code === HASH && previous === LINE_FEED) isComment = true;
    else if (code > SPACE && isKey[column]) {
      low = Math.imul(low ^ (code + (column << 16)), 0x01000193);
      high = Math.imul((high << 5) ^ (high >>> 27) ^ (code + (column << 16)), 0x85ebca6b);
      hasKey = true;
    }
    previous = code;
  }
  return false;
}
