import { isObject, JsonItem } from '../json/json-item.js';
import type { Source } from '../source.js';
import { findRows } from '../table/as-table.js';
import { findHeader } from '../table/header.js';
import { isRows, rowsAsTable } from '../table/json-rows.js';
import type { Fragment } from './fragment.js';
import { parseTable } from './parse-table.js';

/** A bare id is a node, and so are the ids of a link as a list. */
const asNode = (node: unknown): unknown => (isObject(node) ? node : { id: node });

/** In D3's older files, a link's ends are places in the list of nodes, which then have no ids. */
function withEndsById(
  links: readonly unknown[],
  nodes: Fragment | undefined,
  listed: readonly unknown[],
): readonly unknown[] {
  const ids = nodes?.nodes.map(({ node }) => node.id) ?? [];
  const isPlace = (end: unknown): end is number =>
    typeof end === 'number' && ids[end] !== undefined;
  const isByPlace = !ids.some((id) => /^\d+$/.test(id)) && ids.length === listed.length;
  return links.map((link) =>
    isByPlace && isObject(link) && isPlace(link.source) && isPlace(link.target)
      ? { ...link, source: ids[link.source], target: ids[link.target] }
      : link,
  );
}

/** Lists under `nodes` and `links` or `edges`, as NetworkX, D3, Cytoscape and graphology write them. */
function parseNodeLink(root: JsonItem, source: Source): Fragment[] {
  const [nodeList, linkList] = [root.get('nodes', 'vertices'), root.get('links', 'edges')];
  const listed = nodeList.isAbsent ? [] : nodeList.list().map(({ value }) => asNode(value));
  const keyed = listed.map((node) =>
    isObject(node) && 'key' in node && !('id' in node)
      ? { ...node, key: undefined, id: node.key }
      : node,
  );
  const nodes =
    keyed.length > 0 ? parseTable(rowsAsTable(source, keyed, nodeList.path), 'nodes') : undefined;
  if (!isRows(linkList.value)) return nodes ? [nodes] : [];
  const kind = root.get('options').get('type').text();
  const directed =
    root.get('directed').flag() ??
    (kind === 'directed' ? true : kind === 'undirected' ? false : undefined);
  const links = parseTable(
    rowsAsTable(source, withEndsById(linkList.value, nodes, listed), linkList.path),
    'links',
    { directed },
  );
  return nodes ? [nodes, links] : [links];
}

/** JSON that is no mesh export, as tables with its keys for headings. None if it has no such list. */
export function parseJsonTables(
  whole: JsonItem,
  source: Source,
  kind?: 'nodes' | 'links',
): Fragment[] {
  const root = [whole.get('elements'), whole.get('graph'), whole].find((item) =>
    Array.isArray(item.get('nodes', 'vertices', 'links', 'edges').value),
  );
  if (root) return parseNodeLink(root, source);
  const lists = isObject(whole.value) ? Object.entries(whole.value) : [];
  if (
    lists.length > 1 &&
    lists.every(([, ids]) => Array.isArray(ids) && ids.every((id) => typeof id !== 'object'))
  ) {
    // Each node with the list of its neighbors.
    const edges = lists.flatMap(([source, ids]) =>
      (ids as unknown[]).map((target) => ({ src: source, dst: target })),
    );
    const known = new Set(lists.map(([id]) => id));
    const graph = { nodes: [...known], edges, directed: false };
    if (edges.some(({ dst }) => known.has(String(dst))))
      return parseNodeLink(new JsonItem(graph, whole.file), source);
  }
  const found = findRows(whole.value);
  const table = found && rowsAsTable(source, found.rows, found.path);
  return table && (Array.isArray(whole.value) || findHeader(table))
    ? [parseTable(table, kind)]
    : [];
}
