import type { RoutingTree } from './routing-tree.js';

/** Follows one frame's packets up the tree as cells are placed, to say which cells are useful yet. */
export class PacketFlow {
  /** By node: the cells placed so far, and the packets that it is counted on to have and to have passed on. */
  readonly placed: Int32Array;
  private readonly received: Int32Array;
  private readonly passed: Int32Array;
  /** The cells that it may have placed by now; the rest are kept for the packets still to come. */
  private readonly allowed: Int32Array;
  /** The share of its spare cells that a packet is given before its next hop may follow. */
  private readonly patience: number;

  constructor(
    private readonly tree: RoutingTree,
    frameSlots: number,
  ) {
    this.placed = new Int32Array(tree.parent.length);
    this.received = new Int32Array(tree.parent.length);
    this.passed = new Int32Array(tree.parent.length);
    this.allowed = new Int32Array(tree.parent.length);
    // On a long lossy route, waiting out every retry at every hop would outlast the frame.
    const waitSlots = tree.longestRoute((node) => Math.ceil(tree.demand(tree.uplink[node], 1)));
    this.patience = Math.min(1, frameSlots / (2 * waitSlots));
    for (const node of tree.uplinks.sensors) this.receive(node);
  }

  /** Whether a node has a cell to spare for the packets that it already holds. */
  isReady(node: number): boolean {
    return this.placed[node] < this.allowed[node];
  }

  queued(node: number): number {
    return this.received[node] - this.passed[node];
  }

  /** Records one more cell from `node` to its parent. */
  send(node: number): void {
    this.placed[node]++;
    // A packet whose cells were forced early passes on arrival, or those above would wait forever.
    for (let at = node; at !== this.tree.uplinks.sink && this.pass(at);) at = this.tree.parent[at];
  }

  /** Hands the parent every packet that has had its cells, and says whether there was one. */
  private pass(node: number): boolean {
    const before = this.passed[node];
    const parent = this.tree.parent[node];
    while (this.queued(node) > 0 && this.placed[node] >= this.cellsToPass(node)) {
      this.passed[node]++;
      if (parent !== this.tree.uplinks.sink) this.receive(parent);
    }
    return this.passed[node] > before;
  }

  private cellsToPass(node: number): number {
    const link = this.tree.uplink[node];
    const packets = this.passed[node] + 1;
    const expected = packets / this.tree.uplinks.success[link];
    const safe = Math.ceil(this.tree.demand(link, packets));
    return Math.round(expected + this.patience * (safe - expected));
  }

  private receive(node: number): void {
    const { tree } = this;
    const awaited = tree.packets[node] - ++this.received[node];
    const reserved = Math.ceil(tree.demand(tree.uplink[node], awaited));
    const expected = Math.round(this.received[node] / tree.uplinks.success[tree.uplink[node]]);
    this.allowed[node] = Math.max(expected, tree.cells[node] - reserved);
  }
}
