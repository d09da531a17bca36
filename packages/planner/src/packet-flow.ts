import type { RoutingTree } from './routing-tree.js';

/** A packet is counted on once its link has had this many standard deviations of extra tries. */
const DEVIATIONS = 1.5;

/** Follows one frame's packets up the tree as cells are placed, to say which cells are useful yet. */
export class PacketFlow {
  /** By node: the cells placed so far. */
  readonly placed: Int32Array;
  /** The packets that it is counted on to have received, its own included, and to have passed on. */
  private readonly received: Int32Array;
  private readonly passed: Int32Array;
  /** The cells that it may have placed by now; the rest are kept for the packets still to come. */
  private readonly allowed: Int32Array;
  /** The packets that its children's remaining cells could still bring. */
  private readonly stragglers: Float64Array;
  /** The share of its retries that a packet is given before its next hop may start. */
  private readonly patience: number;

  /** No route waits longer than `waitSlots` for retries: on a long one they would outlast the frame. */
  constructor(
    private readonly tree: RoutingTree,
    waitSlots: number,
  ) {
    const count = tree.parent.length;
    this.placed = new Int32Array(count);
    this.received = new Int32Array(count);
    this.passed = new Int32Array(count);
    this.allowed = new Int32Array(count);
    this.stragglers = new Float64Array(count);
    this.patience = Math.min(1, waitSlots / tree.longestRoute((node) => this.spareCells(node)));
    for (const node of tree.uplinks.sensors) {
      this.stragglers[tree.parent[node]] += tree.cells[node] * tree.success(node);
      this.receive(node);
    }
  }

  /** Whether a node's next cell would serve packets that it already holds. */
  isReady(node: number): boolean {
    const { tree } = this;
    const placed = this.placed[node];
    if (placed >= this.allowed[node]) return false;
    const success = tree.success(node);
    if (placed * success < tree.packets[node] - 1) return true;
    // Its last cells take turns with its children's, so that a packet that is retried can follow.
    return (tree.cells[node] - placed - 1) * success >= this.stragglers[node] - 1e-6;
  }

  queued(node: number): number {
    return this.received[node] - this.passed[node];
  }

  /** Records one more cell from `node` to its parent. */
  send(node: number): void {
    const { parent, uplinks } = this.tree;
    this.placed[node]++;
    this.stragglers[parent[node]] -= this.tree.success(node);
    // A packet whose cells were forced early passes on arrival, or those above would wait forever.
    let holder = node;
    while (holder !== uplinks.sink && this.pass(holder)) holder = parent[holder];
  }

  /** Hands the parent every packet that has had its cells, and says whether there was one. */
  private pass(node: number): boolean {
    const before = this.passed[node];
    const parent = this.tree.parent[node];
    while (
      this.queued(node) > 0 &&
      this.placed[node] >= this.cellsToPass(node, this.passed[node] + 1)
    ) {
      this.passed[node]++;
      if (parent !== this.tree.uplinks.sink) this.receive(parent);
    }
    return this.passed[node] > before;
  }

  private receive(node: number): void {
    const { tree } = this;
    const received = ++this.received[node];
    const awaited = tree.packets[node] - received;
    const added = tree.cells[node] - Math.ceil(tree.exactCells[node]);
    const reserved = awaited === 0 ? 0 : Math.ceil(tree.demand(tree.uplink[node], awaited)) + added;
    this.allowed[node] = Math.max(this.cellsToPass(node, received), tree.cells[node] - reserved);
  }

  /** The last packet waits for the spare cells, and the others for the usual spread of retries. */
  private cellsToPass(node: number, packets: number): number {
    const success = this.tree.success(node);
    const spare = this.spareCells(node);
    const spread = (DEVIATIONS * Math.sqrt(packets * (1 - success))) / success;
    const wait = packets < this.tree.packets[node] ? Math.min(spread, spare) : spare;
    return Math.round(packets / success + this.patience * wait);
  }

  private spareCells(node: number): number {
    const { tree } = this;
    return Math.max(0, tree.cells[node] - tree.packets[node] / tree.success(node));
  }
}
