import { cellDemand } from '../cell-demand.js';
import { RoutingTree } from '../routing-tree.js';
import type { Remains } from './remains.js';

/** In changed nodes: a cell too many for a node's frame; cells that must be taken from another link; a cell. */
const PRICES = { excess: 4, trimming: 0.7, cell: 0.01 };

/** The share of the margin down to which a link may keep its cells: with its former packets, and with more. */
const KEPT_MARGIN = { asBefore: 0.5, busier: 0.8 };

/** Whether a node's former cells may do for its link in `tree`. The simulation has the last word. */
export function keepsCells(remains: Remains, tree: RoutingTree, node: number): boolean {
  if (tree.uplink[node] !== remains.uplink[node]) return false;
  const packets = tree.packets[node];
  const share = packets > remains.packets[node] ? KEPT_MARGIN.busier : KEPT_MARGIN.asBefore;
  return remains.cells[node].length >= cellDemand(packets, tree.success(node), share * tree.margin);
}

/** A tree, and an estimate of the nodes that it would change, kept up to date as subtrees move. */
export class Rerouting {
  readonly tree: RoutingTree;
  cost = 0;
  /** By node: its reasons to change; the cells that it needs; and those it has if none is given up. */
  private readonly reasons: Int32Array;
  private readonly needed: Int32Array;
  private readonly held: Int32Array;

  constructor(
    private readonly remains: Remains,
    start: { readonly uplink: Int32Array; readonly margin: number },
    changed: ReadonlySet<number>,
    private readonly frameSlots: number,
  ) {
    this.tree = new RoutingTree(remains.uplinks, start.uplink, start.margin);
    this.reasons = start.uplink.map((_, node) => (changed.has(node) ? 1 : 0));
    this.needed = new Int32Array(start.uplink.length);
    this.held = new Int32Array(start.uplink.length);
    for (const node of remains.uplinks.sensors) this.account(node, 1);
  }

  /** Whether the node changes, or has more cells than fit. */
  isTroubled(node: number): boolean {
    return this.reasons[node] > 0 || this.held[node] > this.room(node);
  }

  /** Moves a subtree, unless the link leads into it. */
  move(node: number, link: number): boolean {
    const { parent, uplinks } = this.tree;
    const affected = new Set<number>();
    for (let at = uplinks.index.to[link]; at !== uplinks.sink; at = parent[at]) affected.add(at);
    if (affected.has(node)) return false;
    for (let at = node; at !== uplinks.sink; at = parent[at]) affected.add(at);
    for (const at of affected) this.account(at, -1);
    this.tree.reparent(node, link);
    for (const at of affected) this.account(at, 1);
    return true;
  }

  private account(node: number, sign: number): void {
    const { tree, remains } = this;
    const keeps = keepsCells(remains, tree, node);
    const held = keeps ? remains.cells[node].length : tree.cells[node];
    const needed = Math.min(held, tree.cells[node]);
    const reasons = keeps ? 0 : sign;
    this.add(node, reasons, sign * needed, sign * held);
    this.add(tree.parent[node], reasons, sign * needed, sign * held);
    if (remains.parent[node] >= 0) this.add(remains.parent[node], reasons, 0, 0);
    this.cost += sign * PRICES.cell * tree.exactCells[node];
  }

  private add(node: number, reasons: number, needed: number, held: number): void {
    this.cost -= this.costOf(node);
    this.reasons[node] += reasons;
    this.needed[node] += needed;
    this.held[node] += held;
    this.cost += this.costOf(node);
  }

  private costOf(node: number): number {
    const room = this.room(node);
    return (
      (this.reasons[node] > 0 ? 1 : 0) +
      (this.held[node] > room ? PRICES.trimming : 0) +
      PRICES.excess * Math.max(0, this.needed[node] - room)
    );
  }

  private room(node: number): number {
    return Math.min(this.frameSlots, this.remains.uplinks.limits.cells[node]);
  }
}
