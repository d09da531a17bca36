import type { RoutingTree } from './routing-tree.js';

/** The unrounded load counts from this far below the target, since rounding up adds about as much. */
const ROUNDING_SLOTS = 2;

/** Each hop of each reading costs this many cells on top of its own: deep trees deliver late. */
const HOP_PRICE = 2;

/**
 * `limits` aims at each node's own load limit. The others aim at `targetSlots` and never pass a limit.
 * All but `trim` also reward a lower unrounded load, which leads across the steps of the whole one.
 */
type Aim = 'limits' | 'balance' | 'trim';

/** Prices a change of parent: the cells and hops added, plus penalties for load above a target. */
export class MoveCost {
  targetSlots = Infinity;
  /** By node, the price of one slot of overload. */
  readonly weights: Float64Array;
  /** The nodes that the last move priced would have changed. */
  steps = 0;

  constructor(
    private readonly tree: RoutingTree,
    private readonly aim: Aim,
    weight: number,
  ) {
    this.weights = new Float64Array(tree.parent.length).fill(weight);
  }

  targetOf(node: number): number {
    return this.aim === 'limits' ? this.tree.uplinks.loadLimit[node] : this.targetSlots;
  }

  /** The change in cost if `node` sent on `link`; Infinity if that would close a cycle or is barred. */
  of(node: number, link: number): number {
    const { tree } = this;
    const { parent, packets, cells, exactCells } = tree;
    const moved = packets[node];
    // Two walks up the tree, to where they meet: one loses the packets and the other gains them.
    let loser = parent[node];
    let exactLost = -exactCells[node];
    let lost = -cells[node];
    let gainer = tree.uplinks.index.to[link];
    let exactGained = tree.demand(link, moved);
    let gained = Math.ceil(exactGained);
    let cost = this.loadCost(node, lost + gained, exactLost + exactGained) + lost + gained;

    for (this.steps = 1; loser !== gainer; this.steps++) {
      if (gainer === node) return Infinity;
      // An ancestor carries more packets, so the lighter of the two is not the meeting point.
      const losing = packets[loser] < packets[gainer];
      const at = losing ? loser : gainer;
      const exact = tree.demand(tree.uplink[at], packets[at] + (losing ? -moved : moved));
      const added = Math.ceil(exact) - cells[at];
      const exactAdded = exact - exactCells[at];
      if (losing) {
        cost += added - HOP_PRICE * moved + this.loadCost(at, lost + added, exactLost + exactAdded);
        lost = added;
        exactLost = exactAdded;
        loser = parent[at];
      } else {
        cost +=
          added + HOP_PRICE * moved + this.loadCost(at, gained + added, exactGained + exactAdded);
        gained = added;
        exactGained = exactAdded;
        gainer = parent[at];
      }
    }
    return cost + this.loadCost(loser, lost + gained, exactLost + exactGained);
  }

  private loadCost(node: number, added: number, exactAdded: number): number {
    const { load, exactLoad, uplinks } = this.tree;
    if (this.aim !== 'limits' && load[node] + added > uplinks.loadLimit[node]) return Infinity;
    const target = this.targetOf(node);
    const whole = rise(load[node] - target, added);
    if (this.aim === 'trim') return this.weights[node] * whole;
    const exact = rise(exactLoad[node] + ROUNDING_SLOTS - target, exactAdded);
    return this.weights[node] * (whole + exact);
  }
}

function rise(excess: number, added: number): number {
  return Math.max(0, excess + added) - Math.max(0, excess);
}
