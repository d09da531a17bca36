import { cellDemand } from '../cell-demand.js';
import { marginFor, SPARE_MARGINS } from '../retry-margins.js';
import { RoutingTree } from '../routing-tree.js';
import type { Remains } from './remains.js';

/** The links whose cells are laid anew, by sender, and how often each was found to need more. */
export type OpenLinks = Map<number, number>;

/** Each time that a link makes readings late, its margin grows by this factor. */
const MARGIN_STEP = 1.4;

/**
 * A copy of the tree with the cells that each link is to have. Where a node has more than fit, it
 * opens the links that have most to spare. Undefined if that is not enough.
 */
export function sizeLinks(
  remains: Remains,
  routes: RoutingTree,
  open: OpenLinks,
  { frameSlots, changed }: { frameSlots: number; changed: ReadonlySet<number> },
): RoutingTree | undefined {
  const tree = new RoutingTree(routes.uplinks, routes.uplink, routes.margin);
  const { uplinks, parent, packets, cells, load } = tree;
  const children = tree.children();
  const room = (node: number): number =>
    Math.min(frameSlots, uplinks.limits.cells[node]) - load[node];
  const demand = (node: number, margin: number): number =>
    Math.ceil(cellDemand(packets[node], tree.success(node), margin));
  const bursty = tree.needingSpare([...open.keys()]);
  const needed = (node: number): number =>
    Math.max(
      packets[node] + (bursty.has(node) ? 1 : 0),
      demand(node, tree.margin * MARGIN_STEP ** (open.get(node) ?? 0)),
    );
  function resize(node: number, count: number): void {
    load[node] += count - cells[node];
    load[parent[node]] += count - cells[node];
    cells[node] = count;
  }

  for (const node of bursty) {
    if (!open.has(node) && remains.cells[node].length <= packets[node]) open.set(node, 0);
  }
  for (const node of uplinks.sensors) {
    resize(node, open.has(node) ? needed(node) : remains.cells[node].length);
  }
  for (const node of remains.served) {
    while (room(node) < 0) {
      const links = node === uplinks.sink ? children[node] : [node, ...children[node]];
      const worth = (sender: number): number => {
        const gain = Math.min(-room(node), cells[sender] - needed(sender));
        return changed.has(sender === node ? parent[node] : sender) ? gain * frameSlots : gain;
      };
      const closed = links.filter((sender) => !open.has(sender) && worth(sender) > 0);
      if (closed.length === 0) return undefined;
      const richest = closed.reduce((a, b) => (worth(b) > worth(a) ? b : a));
      open.set(richest, 0);
      resize(richest, needed(richest));
    }
  }

  // Spare cells cost no further change, and may spare the next repair one.
  for (const [node, level] of [...open].sort((a, b) => b[1] - a[1])) {
    const step = SPARE_MARGINS[Math.min(level + 1, SPARE_MARGINS.length - 1)];
    const wanted = demand(node, marginFor(step, tree.margin)(packets[node])) - cells[node];
    const spare = Math.floor(Math.min(room(node), room(parent[node])) / 2);
    resize(node, cells[node] + Math.max(0, Math.min(wanted, spare)));
  }
  return tree;
}
