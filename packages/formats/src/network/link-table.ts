import { quote } from '@motewise/core';
import type { LinkInput } from '@motewise/radio';
import { hasMoreDistinctRows } from '../table/distinct-rows.js';
import type { Field } from '../table/fields.js';
import type { Row, Table } from '../table/table.js';
import { truthNamed } from '../table/words.js';
import { reverseOf } from './directions.js';
import { LIMITS, requireRoom, tooMany, type Fragment } from './fragment.js';
import { ascending, createRowReader, type LinkTableRules } from './link-row.js';
import { LinkTally } from './link-tally.js';
import { createRatioReader } from './ratios.js';

/** The roles that only a link table has. */
export const LINK_FIELDS: readonly Field[] = [
  'src',
  'dst',
  'channel',
  'pdr',
  'reversePdr',
  'loss',
  'sent',
  'received',
  'lost',
  'rssi',
  'lqi',
  'tq',
  'etx',
  'snr',
  'sf',
  'medium',
  'distance',
];

interface Sender {
  readonly id: string;
  readonly outgoing: Map<string, LinkTally>;
}

function directionNamed(word: string): boolean | undefined {
  return /^(?:un)?directed$/i.test(word) ? !/^un/i.test(word) : truthNamed(word);
}

/** Reads links with one row for each pair, or for each pair, channel and time. */
export function parseLinkTable(table: Table, rules: LinkTableRules = {}): Fragment {
  const { source } = table;
  const [src, dst, back, direction] = (['src', 'dst', 'reversePdr', 'directed'] as const).map(
    (field) => table.column(field),
  );
  if (hasMoreDistinctRows(table, [src, dst], LIMITS.links)) throw tooMany('links', source.file);
  const expectsRepeats = rules.isTrace === true || table.has('channel', 'reversePdr');
  const channels = new Set(rules.channels);
  const readRow = createRowReader(table, rules, channels);
  const readBack = createRatioReader(table, back ? [back] : [], { clamp: false });
  const tallies: LinkTally[] = [];
  const undirected = new Set<LinkTally>();
  const nodes = new Map<string, Sender>();
  let isStated = rules.isTrace === true || rules.directed !== undefined;

  // Links then share one copy of each id.
  function nodeNamed(id: string, { line }: Row): Sender {
    let node = nodes.get(id);
    if (!node) {
      requireRoom('nodes', nodes.size, source.file, line);
      nodes.set(id, (node = { id, outgoing: new Map() }));
    }
    return node;
  }

  function tallyOf({ id: from, outgoing }: Sender, { id: to }: Sender, row: Row): LinkTally {
    let tally = outgoing.get(to);
    if (!tally) {
      requireRoom('links', tallies.length, source.file, row.line);
      outgoing.set(to, (tally = new LinkTally(from, to)));
      tallies.push(tally);
    } else if (!expectsRepeats) {
      const reason = `link ${quote(from)} → ${quote(to)} is repeated; repeated links are averaged`;
      source.warn('repeat', reason, row.line);
    }
    return tally;
  }

  table.forEachRow((row) => {
    const [fromId, toId] = [table.id(row, src), table.id(row, dst)];
    if (fromId === toId)
      return source.warn('loop', 'links from a node to itself are skipped', row.line);
    const [from, to] = [nodeNamed(fromId, row), nodeNamed(toId, row)];
    const tally = tallyOf(from, to, row);
    readRow(row, tally);
    const pdr = readBack(row, back);
    if (pdr !== undefined) tallyOf(to, from, row).add({ pdr });
    const isDirected = (direction && directionNamed(table.text(row, direction))) ?? rules.directed;
    if (isDirected === false) undirected.add(tally);
    isStated ||= isDirected !== undefined;
  });

  const measured = [...channels].sort(ascending);
  const [links, silent]: LinkInput[][] = [[], []];
  const isListedBack = ({ from, to }: LinkTally): boolean => !!nodes.get(to)?.outgoing.has(from);
  for (const tally of tallies) {
    const link = tally.toLink(measured);
    if (link) links.push(link);
    else silent.push({ from: tally.from, to: tally.to });
    if (link && undirected.has(tally) && !isListedBack(tally)) links.push(reverseOf(link));
  }
  const mayBeUndirected = !isStated && !tallies.some(isListedBack);
  return {
    file: source.file,
    nodes: [],
    links,
    surveyed: new Set(nodes.keys()),
    silent,
    mayBeUndirected,
  };
}
