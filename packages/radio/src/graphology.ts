import type { GraphologyData } from '@motewise/graph';
import type { Network } from './network.js';
import type { LinkRow, NodeRow } from './rows.js';

/** Attributes become fields, and an undirected edge is a link each way. */
export function rowsOfGraphology({ nodes, edges, options }: GraphologyData): {
  nodes: NodeRow[];
  links: LinkRow[];
} {
  return {
    nodes: nodes.map(({ key, attributes }) => ({ ...attributes, id: key })),
    links: edges.flatMap(({ source, target, attributes, undirected }) => {
      const link = { ...attributes, from: source, to: target };
      const isBothWays = undirected ?? options.type === 'undirected';
      return isBothWays ? [link, { ...link, from: target, to: source }] : [link];
    }),
  };
}

/** For graphology's `Graph.from()`: a directed graph whose attributes are our fields. */
export function networkToGraphology({ nodes, links }: Network): GraphologyData {
  return {
    attributes: {},
    options: { type: 'directed' },
    nodes: nodes.map(({ id, ...attributes }) => ({ key: id, attributes })),
    edges: links.map(({ from, to, ...attributes }) => ({ source: from, target: to, attributes })),
  };
}
