import { cellDemand } from './cell-demand.js';
import type { Uplinks } from './uplinks.js';

/** A link with this many packets or more can carry any likely backlog for good, and still be timely. */
const AMPLE_PACKETS = 6;

/** A tree, with the traffic and the cells that follow from it. Arrays are indexed by node. */
export class RoutingTree {
  /** The link to the parent; -1 for the sink and for unreachable nodes, as is `parent`. */
  readonly uplink: Int32Array;
  readonly parent: Int32Array;
  /** The readings a frame that a node sends on: its own and its descendants'. */
  readonly packets: Int32Array;
  /** The cells that it sends in. */
  readonly cells: Int32Array;
  /** The cells that it sends or receives in. A tree's cells fit in as many slots as the largest. */
  readonly load: Int32Array;
  /** `cells` and `load` before rounding up, which show progress between whole numbers. */
  readonly exactCells: Float64Array;
  readonly exactLoad: Float64Array;
  /** The spare cells that were left out because it could not store them. */
  readonly denied: Int32Array;

  constructor(
    readonly uplinks: Uplinks,
    uplink: Int32Array,
    /** See `cellDemand`. */
    readonly margin: number,
  ) {
    this.uplink = uplink.slice();
    this.parent = uplink.map((link) => (link < 0 ? -1 : uplinks.index.to[link]));
    this.packets = new Int32Array(uplink.length);
    this.cells = new Int32Array(uplink.length);
    this.load = new Int32Array(uplink.length);
    this.exactCells = new Float64Array(uplink.length);
    this.exactLoad = new Float64Array(uplink.length);
    this.denied = new Int32Array(uplink.length);
    for (const node of this.topDown().reverse()) {
      this.packets[node]++;
      if (node === uplinks.sink) break;
      this.packets[this.parent[node]] += this.packets[node];
      this.resize(node, this.packets[node]);
    }
  }

  /** Moves a node and its descendants under the receiver of `link`, which must not be among them. */
  reparent(node: number, link: number): void {
    const moved = this.packets[node];
    this.resize(node, 0);
    this.addPackets(this.parent[node], -moved);
    this.uplink[node] = link;
    this.parent[node] = this.uplinks.index.to[link];
    this.resize(node, moved);
    this.addPackets(this.parent[node], moved);
  }

  private addPackets(from: number, packets: number): void {
    for (let node = from; node !== this.uplinks.sink; node = this.parent[node]) {
      this.resize(node, this.packets[node] + packets);
    }
  }

  private resize(node: number, packets: number): void {
    const exact = this.demand(this.uplink[node], packets);
    const added = Math.ceil(exact) - this.cells[node];
    const exactAdded = exact - this.exactCells[node];
    this.packets[node] = packets;
    this.cells[node] += added;
    this.exactCells[node] = exact;
    this.load[node] += added;
    this.load[this.parent[node]] += added;
    this.exactLoad[node] += exactAdded;
    this.exactLoad[this.parent[node]] += exactAdded;
  }

  /** The chance that one of a node's tries gets through. */
  success(node: number): number {
    return this.uplinks.success[this.uplink[node]];
  }

  /** The cells, before rounding up, that a link needs for so many packets a frame. */
  demand(link: number, packets: number): number {
    return cellDemand(packets, this.uplinks.success[link], this.margin);
  }

  /** A copy with further retry cells, up to the margin wanted, wherever there is room. */
  withSpareCells(marginFor: (packets: number) => number, frameSlots: number): RoutingTree {
    const copy = new RoutingTree(this.uplinks, this.uplink, this.margin);
    const { uplinks, parent, packets, cells, load, denied } = copy;
    const bursty = copy.needingSpare(uplinks.sensors);
    for (const node of uplinks.sensors.toSorted((a, b) => packets[b] - packets[a])) {
      const wanted = Math.max(
        packets[node] + (bursty.has(node) ? 1 : 0),
        Math.ceil(cellDemand(packets[node], copy.success(node), marginFor(packets[node]))),
      );
      const room = frameSlots - Math.max(load[node], load[parent[node]]);
      let added = Math.max(0, Math.min(wanted - cells[node], room));
      for (const end of [node, parent[node]]) {
        const stored = Math.min(added, uplinks.limits.cells[end] - load[end]);
        denied[end] += added - stored;
        added = stored;
      }
      cells[node] += added;
      load[node] += added;
      load[parent[node]] += added;
    }
    return copy;
  }

  /**
   * The senders above those of `nodes` whose links are lossy. Their packets come in bursts, and a link
   * without a spare cell never catches up after one.
   */
  needingSpare(nodes: readonly number[]): Set<number> {
    const { uplinks, parent, packets } = this;
    const senders = new Set<number>();
    for (const lossy of nodes.filter((node) => this.success(node) < 1)) {
      for (let at = lossy; at !== uplinks.sink && packets[at] < AMPLE_PACKETS; at = parent[at]) {
        senders.add(at);
      }
    }
    return senders;
  }

  children(): number[][] {
    const children = Array.from(this.parent, (): number[] => []);
    for (const node of this.uplinks.sensors) children[this.parent[node]].push(node);
    return children;
  }

  /** The sink, then the nodes that it serves by hop count. */
  topDown(): number[] {
    const children = this.children();
    const order = [this.uplinks.sink];
    for (const node of order) for (const child of children[node]) order.push(child);
    return order;
  }

  /** The largest sum of `length` over the nodes of one route. */
  longestRoute(length: (node: number) => number): number {
    const sums = new Float64Array(this.parent.length);
    for (const node of this.topDown().slice(1)) sums[node] = sums[this.parent[node]] + length(node);
    return sums.reduce((most, sum) => Math.max(most, sum), 0);
  }

  maxLoad(): number {
    return this.load.reduce((most, load) => Math.max(most, load), 1);
  }

  /** The cells above the nodes' load limits. */
  excessLoad(): number {
    const { loadLimit } = this.uplinks;
    return this.load.reduce((sum, load, node) => sum + Math.max(0, load - loadLimit[node]), 0);
  }

  totalCells(): number {
    return this.cells.reduce((sum, cells) => sum + cells, 0);
  }
}
