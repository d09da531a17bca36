import type { Graph } from './graph.js';

/** A graphology graph as plain data: what its `export()` gives, and `Graph.from()` takes. */
export interface GraphologyData {
  attributes: Record<string, unknown>;
  options: { type?: 'mixed' | 'directed' | 'undirected' };
  nodes: { key: string; attributes?: Record<string, unknown> }[];
  edges: {
    source: string;
    target: string;
    attributes?: Record<string, unknown>;
    undirected?: boolean;
  }[];
}

/** A graph of the graphology library, or its data. */
export type Graphology = GraphologyData | { export(): GraphologyData };

/** The data of `value`, if it is a graphology graph in either form. */
export function fromGraphology(value: unknown): GraphologyData | undefined {
  const given = Object(value) as Partial<GraphologyData & { export(): GraphologyData }>;
  if (typeof given.export === 'function') return given.export();
  const { attributes = {}, options, nodes, edges } = given;
  if (!Array.isArray(nodes) || !Array.isArray(edges)) return undefined;
  const isKeyed = nodes.length > 0 ? 'key' in Object(nodes[0]) && !('id' in nodes[0]) : options;
  return isKeyed ? { attributes, options: options ?? {}, nodes, edges } : undefined;
}

/** For graphology's `Graph.from()`. A node's weight becomes its attribute `weight`. */
export function toGraphology({ ids, offsets, targets, weights }: Graph): GraphologyData {
  return {
    attributes: {},
    options: { type: 'undirected' },
    nodes: ids.map((key, node) => ({ key, attributes: weights ? { weight: weights[node] } : {} })),
    edges: ids.flatMap((source, node) =>
      Array.from(targets.subarray(offsets[node], offsets[node + 1]))
        .filter((other) => other > node)
        .map((other) => ({ source, target: ids[other] })),
    ),
  };
}
