import { neighborGraph, type Network } from '@motewise/radio';
import { graphPanel } from './graph-panel.js';
import { COLORS, svgDocument } from './markup.js';
import type { NodeMark } from './node-marks.js';

export interface DrawableSite {
  readonly title: string;
  readonly sink: string;
  /** The nodes whose death would cut others off, and those others. */
  readonly points?: readonly { readonly id: string; readonly cutOffCount: number }[];
  readonly atRisk?: readonly string[];
  readonly unreachable?: readonly string[];
  /** The nodes of the network that are yet to be installed. */
  readonly added?: readonly string[];
}

const [, GREEN, YELLOW] = COLORS.branches;

/** Draws a network's neighbors, with its single points of failure and the relays to add. */
export function siteSvg(network: Network, site: DrawableSite): string {
  const counts = new Map(site.points?.map(({ id, cutOffCount }) => [id, cutOffCount]));
  const [atRisk, unreachable, added] = [site.atRisk, site.unreachable, site.added].map(
    (ids) => new Set(ids),
  );
  const marks = network.nodes.map((node): NodeMark => {
    const count = counts.get(node.id);
    if (node.id === site.sink)
      return { node, shape: 'square', color: COLORS.ink, importance: Infinity };
    if (added.has(node.id))
      return { node, shape: 'square', color: GREEN, importance: Number.MAX_VALUE };
    if (count)
      return { node, shape: 'dot', color: COLORS.sink, note: ` (${count})`, importance: 1 + count };
    if (unreachable.has(node.id) || node.offline)
      return { node, shape: 'cross', color: COLORS.faint, importance: 1 };
    const isAtRisk = atRisk.has(node.id);
    return {
      node,
      shape: 'dot',
      color: isAtRisk ? YELLOW : COLORS.node,
      importance: Number(isAtRisk),
    };
  });
  const legend = [
    'Black: the sink.',
    added.size > 0 && 'Green: relays to add.',
    counts.size > 0 && 'Orange: its death cuts off so many. Yellow: at risk.',
    marks.some(({ shape }) => shape === 'cross') && 'Cross: no route.',
  ];
  const caption = {
    title: site.title,
    lines: 'Lines join neighbors',
    marks: legend.filter(Boolean).join(' '),
  };
  return svgDocument([graphPanel(neighborGraph(network), marks, caption)]);
}
