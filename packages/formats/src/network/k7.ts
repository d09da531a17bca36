import { InputError } from '@motewise/core';
import { linesOf, type Line, type Source } from '../source.js';
import { findHeader } from '../table/header.js';
import { Table } from '../table/table.js';
import type { Fragment } from './fragment.js';
import { CHANNEL } from './link-row.js';
import { parseLinkTable } from './link-table.js';

/** A JSON object on the first line, with a table rather than more JSON below it. */
export function isK7({ text }: Source): boolean {
  return /^\s*\{.*\n\s*"?[a-z_]+"?[ ]*[,;\t]/i.test(text.slice(0, 100_000));
}

function isChannel(value: unknown): value is number {
  return Number.isInteger(value) && Number(value) >= CHANNEL.min && Number(value) <= CHANNEL.max;
}

function declaredChannels(file: string, { text, line }: Line): number[] | undefined {
  let channels: unknown;
  try {
    ({ channels } = JSON.parse(text) as { channels?: unknown });
  } catch {
    throw new InputError('a K7 trace starts with one line of JSON; this is not', { file, line });
  }
  if (channels === undefined || channels === null) return undefined;
  if (Array.isArray(channels) && channels.every(isChannel)) return channels;
  throw new InputError('"channels" must be a list of channel numbers', { file, line });
}

/** Reads a K7 connectivity trace, averaged over its whole duration. */
export function parseK7(source: Source): Fragment {
  const { file } = source;
  const [first] = linesOf(source);
  const channels = declaredChannels(file, first);
  const header = findHeader(source, 'links', first);
  if (header?.kind !== 'links') {
    const reason = 'expected the K7 columns datetime,src,dst,channel,mean_rssi,pdr,tx_count';
    throw new InputError(reason, { file, line: first.line + 1 });
  }
  source.tell('read as a K7 trace, averaged over its whole duration');
  return parseLinkTable(new Table(source, header), { channels, percent: false, isTrace: true });
}
