import { InputError, quote } from '@motewise/core';
import { linesOf, type Source } from '../source.js';
import { findHeader, type Header } from '../table/header.js';
import { Table } from '../table/table.js';
import type { Fragment } from './fragment.js';
import { isK7, parseK7 } from './k7.js';
import { parseLinkTable, type LinkTableRules } from './link-table.js';
import { parseNodeTable } from './node-table.js';

const EXPECTED = { nodes: 'a node table (id,x,y)', links: 'a link table (src,dst,pdr)' };

function unexpected(source: Source, expected: string): InputError {
  const [{ line, text }] = linesOf(source);
  const reason = `expected ${expected}, but the file starts with ${quote(text)}`;
  return new InputError(reason, { file: source.file, line });
}

function parseTable(source: Source, kind?: Header['kind'], rules?: LinkTableRules): Fragment {
  const header = findHeader(source, kind);
  if (kind && header?.kind !== kind) throw unexpected(source, EXPECTED[kind]);
  if (!header) throw unexpected(source, `${EXPECTED.nodes}, ${EXPECTED.links} or a K7 trace`);
  const table = new Table(source, header);
  return header.kind === 'nodes' ? parseNodeTable(table) : parseLinkTable(table, rules);
}

const PARSERS = {
  nodes: (source) => parseTable(source, 'nodes'),
  links: (source) => parseTable(source, 'links'),
  mercator: (source) => parseTable(source, undefined, { percent: true }),
  k7: parseK7,
} satisfies Record<string, (source: Source) => Fragment>;

export type NetworkFormat = keyof typeof PARSERS;

function parseDetected(source: Source): Fragment {
  if (isK7(source)) return parseK7(source);
  if (/^\s*(?:\{\s*"|\[\s*\{)/.test(source.text)) {
    throw new InputError('is JSON, not a node table, link table or K7 trace', {
      file: source.file,
    });
  }
  return parseTable(source);
}

/** The parser of a named format, or the one that recognizes the format from the content. */
export function parserFor(format: NetworkFormat | undefined): (source: Source) => Fragment {
  if (format === undefined) return parseDetected;
  if (Object.hasOwn(PARSERS, format)) return PARSERS[format];
  const reason = `must be one of ${Object.keys(PARSERS).join(', ')}; found ${quote(format)}`;
  throw new InputError(reason, { item: 'format' });
}
