import { InputError, quote } from '@motewise/core';
import { parseJsonNetwork } from '../mesh/json-formats.js';
import { linesOf, type Source } from '../source.js';
import { findHeader, type Header } from '../table/header.js';
import { Table } from '../table/table.js';
import type { Fragment } from './fragment.js';
import { isK7, parseK7 } from './k7.js';
import { parseLinkTable, type LinkTableRules } from './link-table.js';
import { parseNodeTable } from './node-table.js';
import { isTsplib, parseTsplib } from './tsplib.js';

const EXPECTED = { nodes: 'a node table (id,x,y)', links: 'a link table (src,dst,pdr)' };

function unexpected(source: Source, expected: string): InputError {
  const [{ line, text }] = linesOf(source);
  const reason = `expected ${expected}, but the file starts with ${quote(text)}`;
  return new InputError(reason, { file: source.file, line });
}

function parseTable(source: Source, kind?: Header['kind'], rules?: LinkTableRules): Fragment {
  const header = findHeader(source, kind);
  if (kind && header?.kind !== kind) throw unexpected(source, EXPECTED[kind]);
  if (!header) throw unexpected(source, `${EXPECTED.nodes}, ${EXPECTED.links} or a mesh export`);
  const table = new Table(source, header);
  return header.kind === 'nodes' ? parseNodeTable(table) : parseLinkTable(table, rules);
}

const PARSERS = {
  nodes: (source) => parseTable(source, 'nodes'),
  links: (source) => parseTable(source, 'links'),
  mercator: (source) => parseTable(source, undefined, { percent: true }),
  k7: parseK7,
  tsplib: parseTsplib,
  zigbee2mqtt: (source) => parseJsonNetwork(source, 'zigbee2mqtt'),
  meshviewer: (source) => parseJsonNetwork(source, 'meshviewer'),
  netjson: (source) => parseJsonNetwork(source, 'netjson'),
  geojson: (source) => parseJsonNetwork(source, 'geojson'),
} satisfies Record<string, (source: Source) => Fragment>;

export type NetworkFormat = keyof typeof PARSERS;

function parseDetected(source: Source): Fragment {
  if (isK7(source)) return parseK7(source);
  if (/^\s*(?:\{\s*["'}]|\[\s*[[{\]])/.test(source.text)) return parseJsonNetwork(source);
  if (/^\s*(?:<\?xml|<graphml|(?:strict )?(?:di)?graph\b[^\n,;]*\{)/.test(source.text)) {
    const reason = 'is XML or DOT, which is not read; use tables, NetJSON or GeoJSON';
    throw new InputError(reason, { file: source.file });
  }
  return isTsplib(source) ? parseTsplib(source) : parseTable(source);
}

/** Of a workbook's sheets, those with nodes or links. If none has any, the first, to be refused. */
export function tablesAmong(sheets: readonly Source[]): readonly Source[] {
  const tables = sheets.length > 1 ? sheets.filter((sheet) => findHeader(sheet)) : [];
  if (tables.length === 0) return [sheets[0]];
  for (const sheet of sheets) {
    if (!tables.includes(sheet)) sheet.warn('sheet', 'is no node or link table; skipped');
  }
  return tables;
}

/** The parser of a named format, or the one that recognizes the format from the content. */
export function parserFor(format: NetworkFormat | undefined): (source: Source) => Fragment {
  if (format === undefined) return parseDetected;
  if (Object.hasOwn(PARSERS, format)) return PARSERS[format];
  const reason = `must be one of ${Object.keys(PARSERS).join(', ')}; found ${quote(format)}`;
  throw new InputError(reason, { item: 'format' });
}
