import { cellDemand } from './cell-demand.js';
import type { Uplinks } from './uplinks.js';

/** The `margin` of `cellDemand`: on links into the sink, where cells are dear, and on the others. */
export interface Margins {
  readonly sink: number;
  readonly inner: number;
}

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

  constructor(
    readonly uplinks: Uplinks,
    uplink: Int32Array,
    readonly margins: Margins,
  ) {
    this.uplink = uplink.slice();
    this.parent = uplink.map((link) => (link < 0 ? -1 : uplinks.index.to[link]));
    this.packets = new Int32Array(uplink.length);
    this.cells = new Int32Array(uplink.length);
    this.load = new Int32Array(uplink.length);
    for (const node of this.topDown().slice(1).reverse()) {
      this.packets[this.parent[node]] += ++this.packets[node];
      this.cells[node] = Math.ceil(this.demand(uplink[node], this.packets[node]));
      this.load[node] += this.cells[node];
      this.load[this.parent[node]] += this.cells[node];
    }
  }

  /** The cells, before rounding up, that a link needs for so many packets a frame. */
  demand(link: number, packets: number): number {
    const { index, sink, success } = this.uplinks;
    // The delays of a route's links add up, and extra margin is cheapest where packets are many.
    const margin =
      index.to[link] === sink
        ? this.margins.sink
        : this.margins.inner * Math.sqrt(Math.sqrt(packets));
    return cellDemand(packets, success[link], margin);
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

  totalCells(): number {
    return this.cells.reduce((sum, cells) => sum + cells, 0);
  }
}
