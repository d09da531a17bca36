import type { Network } from '@motewise/radio';
import type { DrawablePlan } from './drawable-plan.js';
import { createForest } from './forest.js';
import { layOut } from './layout.js';
import { COLORS, element, heading, shortened, type Panel } from './markup.js';
import { drawNodes, markRadius, type NodeMark } from './node-marks.js';

export function treePanel(
  plan: DrawablePlan,
  network?: Network,
  changedNodes: readonly string[] = [],
): Panel {
  const ids = [
    ...new Set([plan.sink, ...plan.nodes.map(({ id }) => id), ...(plan.unreachable ?? [])]),
  ];
  const indexOf = new Map<string | null, number>(ids.map((id, at) => [id, at]));
  const parentOf = new Map(plan.nodes.map(({ id, parent }) => [id, indexOf.get(parent)]));
  const forest = createForest(ids.map((id, at) => (at === 0 ? -1 : (parentOf.get(id) ?? -1))));
  const { parents, order, depths, sizes } = forest;
  const known = new Map(network?.nodes.map((node) => [node.id, node]));
  const nodes = ids.map((id) => known.get(id) ?? { id });
  const layout = layOut(nodes, forest);

  const marks = nodes.map((node): NodeMark => ({
    node,
    color: COLORS.faint,
    shape: 'cross',
    importance: 1.5,
  }));
  marks[0] = { node: nodes[0], color: COLORS.sink, shape: 'square', importance: Infinity };
  const served = order.slice(1, sizes[0]);
  let branch = -1;
  for (const at of served) {
    if (parents[at] === 0) branch++;
    const color = COLORS.branches[branch % COLORS.branches.length];
    marks[at] = { node: nodes[at], color, shape: 'dot', importance: sizes[at] };
  }

  const thinnest = markRadius(ids.length) / 5;
  const edges = order
    .filter((at) => parents[at] >= 0)
    .map((at) => {
      const [from, to] = [layout.spots[at], layout.spots[parents[at]]];
      const width = thinnest + 4 * Math.sqrt((sizes[at] - 1) / ids.length);
      const ends = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
      return element('line', { ...ends, stroke: marks[at].color, 'stroke-width': width });
    });
  const hops = served.reduce((most, at) => Math.max(most, depths[at]), 0);
  const title = `Routing tree to sink ${shortened(plan.sink, 24)}: ${sizes[0]} of ${ids.length} nodes, depth ${hops}`;
  const legend = [
    'Square: the sink. Colors: its subtrees. Thicker lines carry more readings. Cross: unreachable.',
    layout.pixelsPerM ? 'Hollow: no position.' : 'Laid out by hops, not by position.',
  ];
  if (changedNodes.length > 0) legend.push('Ring: changed.');
  const ring = { r: markRadius(ids.length) + 5, fill: 'none', stroke: COLORS.ink };
  const rings = changedNodes.flatMap((id) => {
    const spot = layout.spots[indexOf.get(id) ?? -1];
    return spot ? element('circle', { cx: spot.x, cy: spot.y, ...ring }) : [];
  });
  const lines = element('g', { 'stroke-opacity': 0.7 }, edges.join('\n'));
  const markup = [heading(title, legend.join(' ')), lines, ...rings, drawNodes(marks, layout)].join(
    '\n',
  );
  return { height: layout.height, markup };
}
