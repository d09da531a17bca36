import type { Source } from '../source.js';
import { describeTable } from '../table/describe.js';
import { findHeader, missingHeader, type Header } from '../table/header.js';
import { Table } from '../table/table.js';
import { edgeListHeader, settleThreeColumns } from './edge-list.js';
import type { Fragment } from './fragment.js';
import type { LinkTableRules } from './link-row.js';
import { parseLinkTable } from './link-table.js';
import { parseNodeTable } from './node-table.js';

const EXPECTED = { nodes: 'a node table (id,x,y)', links: 'a link table (src,dst,pdr)' };

export function parseUnder(source: Source, header: Header, rules?: LinkTableRules): Fragment {
  const table = new Table(source, header);
  const fragment = header.kind === 'nodes' ? parseNodeTable(table) : parseLinkTable(table, rules);
  describeTable(table, header.kind);
  return { ...fragment, header };
}

function parseEdgeList(source: Source, header: Header, rules?: LinkTableRules): Fragment {
  // Edges without a figure are those of a graph, which has no directions unless a comment says so.
  const isPlainGraph = header.headings.length === 2;
  const isDirected = /^[#%].*\b(?<!un-)directed\b/im.test(source.text.slice(0, 2000));
  const directed =
    rules?.directed ??
    (source.options.directed || isDirected || (isPlainGraph ? false : undefined));
  return { ...parseUnder(source, header, { ...rules, directed }), isPlainGraph };
}

/** A table of nodes or of links, with a header or without. `kind` is the one that the user named. */
export function parseTable(
  source: Source,
  kind?: Header['kind'],
  rules?: LinkTableRules,
): Fragment {
  const found = findHeader(source, kind);
  const isGuess = found?.isImplied === true && found.headings[0] === 'id';
  const isLinks = isGuess ? (kind ?? settleThreeColumns(source, found)) === 'links' : !found;
  const edges = isLinks && kind !== 'nodes' ? edgeListHeader(source, kind === 'links') : undefined;
  if (edges) return parseEdgeList(edges.source, edges.header, rules);
  if (found && (kind ?? found.kind) === found.kind) return parseUnder(source, found, rules);
  throw missingHeader(
    source,
    kind ? EXPECTED[kind] : `${EXPECTED.nodes}, ${EXPECTED.links} or a mesh export`,
  );
}
