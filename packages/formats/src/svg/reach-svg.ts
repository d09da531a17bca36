import { createGraph } from '@motewise/graph';
import type { NetworkNode } from '@motewise/radio';
import { graphPanel } from './graph-panel.js';
import { COLORS, svgDocument } from './markup.js';
import type { NodeMark } from './node-marks.js';

/** Who sends, how far, and over which links. */
export interface DrawableReach {
  readonly title: string;
  /** What a line stands for, as the start of a sentence; and sentences on the rest. */
  readonly legend: { readonly lines: string; readonly marks: string };
  readonly edges: readonly (readonly [string, string])[];
  /** Drawn as a square. */
  readonly source?: string;
  /** Drawn in orange. */
  readonly senders?: readonly string[];
  /** Drawn as crosses. */
  readonly missed?: readonly string[];
  /** On a map, drawn as disks. */
  readonly radiiM?: ReadonlyMap<string, number>;
}

/** Draws a topology, a cover or a broadcast. Nodes that it does not involve are gray. */
export function reachSvg(nodes: readonly NetworkNode[], reach: DrawableReach): string {
  const graph = createGraph(
    nodes.map(({ id }) => id),
    reach.edges,
  );
  const [senders, missed, linked] = [reach.senders, reach.missed, reach.edges.flat()].map(
    (ids) => new Set(ids),
  );
  const marks = nodes.map((node): NodeMark => {
    const { id } = node;
    if (id === reach.source) return { node, importance: 3, shape: 'square', color: COLORS.sink };
    if (missed.has(id)) return { node, importance: 2, shape: 'cross', color: COLORS.ink };
    if (senders.has(id)) return { node, importance: 2, shape: 'dot', color: COLORS.sink };
    const isLinked = linked.has(id);
    return {
      node,
      importance: Number(isLinked),
      shape: 'dot',
      color: isLinked ? COLORS.node : COLORS.faint,
    };
  });
  const radiiM = nodes.map(({ id, x }) => (x === undefined ? 0 : (reach.radiiM?.get(id) ?? 0)));
  return svgDocument([graphPanel(graph, marks, { title: reach.title, ...reach.legend }, radiiM)]);
}
