import { InputError, quote } from '@motewise/core';
import type { ReadTextOptions } from './read-options.js';
import { readSource } from './source.js';
import { asTable } from './table/as-table.js';
import { describeTable } from './table/describe.js';
import { findHeader, missingHeader } from './table/header.js';
import { Table } from './table/table.js';

/** A link to schedule, or a request to route. */
export interface NodePair {
  readonly from: string;
  readonly to: string;
  readonly powerDbm?: number;
  readonly demand?: number;
}

export interface ReadPairsOptions extends ReadTextOptions {
  /** Demands are in Mbit/s, so a heading such as `demand_kbps` is converted. Otherwise it is refused. */
  readonly isBitRate?: boolean;
}

const MAX_PAIRS = 200_000;

/** Reads a table of `src,dst`, with `power` and `demand` if it has them. Every id must be among `ids`. */
export async function readPairs(
  file: string,
  ids: ReadonlySet<string>,
  options: ReadPairsOptions = {},
): Promise<NodePair[]> {
  const source = asTable(await readSource(file, options));
  const header = findHeader(source, 'links');
  if (header?.kind !== 'links') throw missingHeader(source, 'a table with the columns src,dst');
  const table = new Table(source, header);
  const [src, dst, power, demand] = (['src', 'dst', 'power', 'demand'] as const).map((field) =>
    table.column(field),
  );
  if (demand?.scale !== undefined && !options.isBitRate) {
    throw table.fault(header, 'must be in packets a slot, not a bit rate', demand);
  }
  if (!power && !demand && header.headings.filter(Boolean).length > 2) {
    source.warn('columns', 'no column is power or demand; only src and dst are read');
  }
  const pairs: NodePair[] = [];
  table.forEachRow((row) => {
    const [from, to] = [src, dst].map((column) => {
      const id = table.id(row, column);
      if (!ids.has(id)) throw table.fault(row, `unknown node ${quote(id)}`, column);
      return id;
    });
    if (from === to) throw table.fault(row, `joins ${quote(from)} to itself`);
    if (pairs.length === MAX_PAIRS) throw table.fault(row, `the limit is ${MAX_PAIRS} rows`);
    const powerDbm = table.number(row, power, { min: -300, max: 300 });
    pairs.push({ from, to, powerDbm, demand: table.number(row, demand, { min: 1e-5, max: 1e4 }) });
  });
  if (pairs.length === 0) throw new InputError('has a header but no rows', { file });
  describeTable(table, 'pairs of nodes');
  return pairs;
}
