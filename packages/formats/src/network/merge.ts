import { InputError, quote } from '@motewise/core';
import {
  projectToMeters,
  type LinkInput,
  type NetworkInput,
  type NetworkNode,
} from '@motewise/radio';
import { findLookalikes } from '../lookalikes.js';
import { resolveAliases } from './aliases.js';
import type { Fragment } from './fragment.js';
import { LinkTally } from './link-tally.js';

type Warn = (message: string) => void;

/** Shorter first, so that 9 comes before 10 in every locale. */
function compareIds(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : Number(a > b));
}

/** Files are ordered by what they hold, so neither their names nor their order changes the result. */
function inFixedOrder(fragments: readonly Fragment[]): Fragment[] {
  const key = ({ nodes, links }: Fragment): string =>
    JSON.stringify([nodes.map(({ node }) => node), links]);
  const start = ({ nodes, links }: Fragment): string =>
    nodes.length > 0 ? nodes[0].node.id : links.length > 0 ? `${links[0].from}\n` : '';
  return fragments.toSorted((a, b) => compareIds(start(a), start(b)) || compareIds(key(a), key(b)));
}

/** Two files may describe one node, its position and its weight for example, if they agree. */
function mergeNodes(fragments: readonly Fragment[]): Map<string, NetworkNode> {
  const nodes = new Map<string, NetworkNode>();
  let inMeters: string | undefined;
  let inDegrees: string | undefined;
  for (const { file, nodes: records } of fragments) {
    for (const { node, line } of records) {
      if (node.x !== undefined) inMeters = file;
      if (node.lat !== undefined) inDegrees = file;
      if (inMeters !== undefined && inDegrees !== undefined) {
        const reason = `x and y in ${inMeters} cannot be joined with lat and lon in ${inDegrees}`;
        throw new InputError(reason, { file, line });
      }
      const earlier = nodes.get(node.id);
      for (const field of earlier ? (Object.keys(earlier) as (keyof NetworkNode)[]) : []) {
        if (field === 'lastSeenMs') continue;
        if (node[field] === undefined || node[field] === earlier?.[field]) continue;
        const other = fragments.find((fragment) =>
          fragment.nodes.some((entry) => entry.node.id === node.id && field in entry.node),
        );
        const reason = `duplicate id ${quote(node.id)}, with another ${field} in ${other?.file}`;
        throw new InputError(reason, { file, line });
      }
      nodes.set(node.id, earlier ? { ...earlier, ...node } : node);
    }
  }
  return nodes;
}

function averageLinks(links: readonly LinkInput[]): LinkInput {
  const [first] = links;
  if (links.length === 1) return first;
  const tally = new LinkTally(first.from, first.to);
  for (const link of links) tally.add(link);
  const link = tally.toLink([]) ?? first;
  const rated = links.filter(({ pdr }) => pdr !== undefined);
  const rows = rated.map(({ channelPdr }) => channelPdr).filter((row) => row !== undefined);
  if (rows.length === 0 || rows.length < rated.length) return link;
  const channelPdr = rows[0].map(
    (_, at) => rows.reduce((sum, row) => sum + row[at], 0) / rows.length,
  );
  return { ...link, channelPdr };
}

function mergeLinks(fragments: readonly Fragment[], warn: Warn): readonly LinkInput[] {
  const surveys = fragments.filter(({ links }) => links.length > 0);
  if (surveys.length <= 1) return surveys[0]?.links ?? [];
  const byPair = new Map<string, LinkInput[]>();
  for (const { file, links } of surveys) {
    let repeats = 0;
    for (const link of links) {
      const pair = JSON.stringify([link.from, link.to]);
      const earlier = byPair.get(pair) ?? [];
      if (earlier.length > 0) repeats++;
      byPair.set(pair, [...earlier, link]);
    }
    if (repeats > 0) warn(`${file}: another file has ${repeats} of its links; they are averaged`);
  }
  return [...byPair.values()].map(averageLinks);
}

/** Nodes keep the order of their table. Those that only links name follow, sorted by id. */
export function mergeFragments(unordered: readonly Fragment[], warn: Warn): NetworkInput {
  const fragments = resolveAliases(inFixedOrder(unordered), warn);
  const listed = mergeNodes(fragments);
  const unlisted = new Set<string>();
  for (const { file, surveyed } of fragments) {
    const missing = [...surveyed].filter((id) => !listed.has(id));
    for (const id of missing) unlisted.add(id);
    if (listed.size > 0 && missing.length > 0) {
      warn(
        `${file}: no node table has ${missing.length} of its nodes, such as ${quote(missing[0])}`,
      );
    }
  }
  const bare = [...unlisted].sort(compareIds).map((id) => ({ id }));
  // A node table lists its ids on purpose, so only one that no table has can be a slip.
  const alike = bare.length > 0 && findLookalikes([...bare.map(({ id }) => id), ...listed.keys()]);
  if (alike && unlisted.has(alike[0])) {
    const file = fragments.find(({ surveyed }) => surveyed.has(alike[0]))?.file;
    warn(`${file}: ${alike.map(quote).join(' and ')} look alike, but are read as two nodes`);
  }
  return {
    nodes: projectToMeters([...listed.values()]).concat(bare),
    links: mergeLinks(fragments, warn),
  };
}
