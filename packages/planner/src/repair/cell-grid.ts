import type { RoutingTree } from '../routing-tree.js';

export interface GridCell {
  readonly sender: number;
  slot: number;
  /** Undefined until it is chosen; a cell that moves loses it. */
  channelOffset: number | undefined;
}

/** How many of a node's free slots are tried in making room for a cell. */
const TRIED_SLOTS = 24;

/** The cells of a frame, by node and slot. No node is ever in two cells of a slot. */
export class CellGrid {
  readonly cells: GridCell[] = [];
  private readonly byNode: Map<number, GridCell>[];

  constructor(
    private readonly tree: RoutingTree,
    readonly frameSlots: number,
  ) {
    this.byNode = Array.from(tree.parent, () => new Map<number, GridCell>());
  }

  isFree(node: number, slot: number): boolean {
    return !this.byNode[node].has(slot);
  }

  fits(sender: number, slot: number): boolean {
    return this.isFree(sender, slot) && this.isFree(this.tree.parent[sender], slot);
  }

  add(sender: number, slot: number, channelOffset?: number): void {
    const cell = { sender, slot, channelOffset };
    this.cells.push(cell);
    for (const end of this.endsOf(cell)) this.byNode[end].set(slot, cell);
  }

  /**
   * Adds a cell whose ends each have a free slot, but perhaps not the same. The cells along a path
   * then trade those two slots, as in the proof of König's edge-coloring theorem; in a tree that
   * always works. It takes the path that adds the fewest nodes to `changed`.
   */
  force(sender: number, changed: Set<number>): void {
    const receiver = this.tree.parent[sender];
    const slots = Array.from({ length: this.frameSlots }, (_, slot) => slot);
    const common = slots.findLast((slot) => this.fits(sender, slot));
    if (common !== undefined) return this.add(sender, common);

    const lastFree = (node: number): number[] =>
      slots.filter((slot) => this.isFree(node, slot)).slice(-TRIED_SLOTS);
    const [atSender, atReceiver] = [lastFree(sender), lastFree(receiver)];
    let best = { cost: Infinity, path: [] as GridCell[], slot: 0, other: 0 };
    const consider = (start: number, slot: number, other: number): void => {
      const path = this.alternatingPath(start, slot, other);
      const added = new Set(path.flatMap((cell) => this.endsOf(cell)));
      const shift = (path.length * Math.abs(slot - other)) / this.frameSlots;
      const cost = [...added].filter((node) => !changed.has(node)).length + shift / 2;
      if (cost < best.cost) best = { cost, path, slot, other };
    };
    for (const one of atSender) {
      for (const other of atReceiver) {
        consider(sender, other, one);
        consider(receiver, one, other);
      }
    }
    this.trade(best.path, best.slot, best.other);
    for (const node of best.path.flatMap((cell) => this.endsOf(cell))) changed.add(node);
    this.add(sender, best.slot);
  }

  private alternatingPath(start: number, slot: number, other: number): GridCell[] {
    const path: GridCell[] = [];
    for (let node = start, cell = this.byNode[node].get(slot); cell;) {
      path.push(cell);
      node = node === cell.sender ? this.tree.parent[node] : cell.sender;
      cell = this.byNode[node].get(cell.slot === slot ? other : slot);
    }
    return path;
  }

  private trade(path: readonly GridCell[], slot: number, other: number): void {
    for (const cell of path)
      for (const end of this.endsOf(cell)) this.byNode[end].delete(cell.slot);
    for (const cell of path) {
      cell.slot = cell.slot === slot ? other : slot;
      cell.channelOffset = undefined;
      for (const end of this.endsOf(cell)) this.byNode[end].set(cell.slot, cell);
    }
  }

  private endsOf({ sender }: GridCell): number[] {
    return [sender, this.tree.parent[sender]];
  }
}
