import { PacketFlow } from '../packet-flow.js';
import type { RoutingTree } from '../routing-tree.js';
import type { CellGrid } from './cell-grid.js';

export interface LayOptions {
  /** The senders whose links have no cells yet. */
  readonly open: readonly number[];
  /** The nodes that change anyway. Others that must are added. */
  readonly changed: Set<number>;
  readonly waitShare: number;
  /** Whether a link found no channel offset in a slot before. */
  readonly isJammed: (sender: number, slot: number) => boolean;
}

/** Lays the cells of the open links between those that stay, slot by slot, in the order that packets flow. */
export function layCells(grid: CellGrid, tree: RoutingTree, options: LayOptions): void {
  const { frameSlots } = grid;
  const { parent, cells, load } = tree;
  const flow = new PacketFlow(tree, options.waitShare * frameSlots);
  const slots = Array.from({ length: frameSlots }, (): number[] => []);
  for (const { sender, slot } of grid.cells) slots[slot].push(sender);
  const rank = new Map(tree.topDown().map((node, at) => [node, at]));
  const rankOf = (sender: number): number => rank.get(parent[sender]) ?? 0;
  const ends = [...new Set(options.open.flatMap((sender) => [sender, parent[sender]]))];
  // How many more slots each node may leave empty, and each link may pass over.
  const idleSlots = load.map((count) => frameSlots - count);
  const links = options.open.map((sender) => ({
    sender,
    slack: slots.filter((_, slot) => grid.fits(sender, slot)).length - cells[sender],
  }));

  for (const [slot, staying] of slots.entries()) {
    const possible = links.filter(
      ({ sender }) => flow.placed[sender] < cells[sender] && grid.fits(sender, slot),
    );
    const due = possible.map((link) => {
      const { sender, slack } = link;
      const isUrgent = Math.min(slack, idleSlots[sender], idleSlots[parent[sender]]) <= 0;
      return { link, isUrgent, isReady: flow.isReady(sender) };
    });
    due.sort(
      (a, b) =>
        rankOf(a.link.sender) - rankOf(b.link.sender) ||
        Number(b.link.slack <= 0) - Number(a.link.slack <= 0) ||
        Number(b.isReady) - Number(a.isReady) ||
        a.link.slack - b.link.slack,
    );
    for (const { link, isUrgent, isReady } of due) {
      const { sender } = link;
      if ((isUrgent || isReady) && grid.fits(sender, slot) && !options.isJammed(sender, slot)) {
        grid.add(sender, slot);
        flow.send(sender);
      } else link.slack--;
    }
    for (const sender of staying) flow.send(sender);
    for (const node of ends) if (grid.isFree(node, slot)) idleSlots[node]--;
  }
  for (const { sender } of links) {
    for (let left = cells[sender] - flow.placed[sender]; left > 0; left--) {
      grid.force(sender, options.changed);
    }
  }
}
