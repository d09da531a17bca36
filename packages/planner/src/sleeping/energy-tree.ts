import { RADIO_ON_US } from '@motewise/radio';
import type { Problem } from './problem.js';
import { controlPrice, drainPerYear, inMicrocoulombs, packetPrices } from './radio-use.js';
import { cellsFor } from './retry-cells.js';

/** Retries are pooled, so the idle cells of a link grow about with this power of its packets. */
const POOLING = 0.4;
/** The risk that links are sized for here, which is about that of a route of five hops. */
const RISK_SHARE = 1 / 20;

/** What a search minimizes, as a sum over the nodes. */
export type Penalty = (node: number, currentUa: number) => number;

/** A routing tree with each node's estimated current, in which a subtree can be moved quickly. */
export class EnergyTree {
  readonly uplink: Int32Array;
  readonly currentUa: Float64Array;
  /** By class, then by node: the sources in its subtree. */
  private readonly sources: Int32Array[];
  private readonly children: Int32Array;
  /** By link, in microcoulombs: a packet for each end, and the idle cells of a lone packet. */
  private readonly sendUc: Float64Array;
  private readonly receiveUc: Float64Array;
  private readonly idleUc: Float64Array;
  private readonly pooled: Float64Array;
  /** What a node's first child adds to its beacons. */
  private readonly parentUa: number;

  constructor(
    readonly problem: Problem,
    uplink: Int32Array,
  ) {
    const { uplinks, profile, classes, classOf, allowance } = problem;
    const { index, sensors, choices, success, sink } = uplinks;
    const price = inMicrocoulombs(profile);
    const size = uplink.length;
    [this.sendUc, this.receiveUc, this.idleUc] = [0, 0, 0].map(
      () => new Float64Array(index.to.length),
    );
    for (const link of choices.flat()) {
      ({ sender: this.sendUc[link], receiver: this.receiveUc[link] } = packetPrices(
        problem,
        price,
        link,
      ));
      const spare = cellsFor(1, success[link], RISK_SHARE * allowance) - 1 / success[link];
      this.idleUc[link] = spare * price(RADIO_ON_US.idle, 1);
    }
    this.pooled = Float64Array.from({ length: size + 1 }, (_, packets) => packets ** POOLING);
    this.parentUa =
      controlPrice(problem, price, sink, true) - controlPrice(problem, price, sink, false);
    this.uplink = new Int32Array(size).fill(-1);
    this.currentUa = new Float64Array(size);
    this.children = new Int32Array(size);
    this.sources = classes.map(() => new Int32Array(size));
    for (const node of sensors) {
      this.sources[classOf[node]][node] = 1;
      this.currentUa[node] = profile.sleepUa + controlPrice(problem, price, node, false);
    }
    for (const node of sensors) this.attach(node, uplink[node]);
  }

  /** The fastest drain of a battery, in batteries a year; 0 if there is none. */
  get fastestDrain(): number {
    const { problem, currentUa } = this;
    const batteries = problem.uplinks.sensors.filter(
      (node) => problem.demands[node].batteryMah < Infinity,
    );
    return batteries.reduce(
      (most, node) => Math.max(most, drainPerYear(problem, node, currentUa[node])),
      0,
    );
  }

  /** Takes a node and its subtree off their parent. */
  detach(node: number): void {
    this.walk(node, this.uplink[node], -1);
    this.uplink[node] = -1;
  }

  attach(node: number, link: number): void {
    this.walk(node, link, 1);
    this.uplink[node] = link;
  }

  /** What attaching a detached node would add to the penalty. Infinity if the link leads into its own subtree. */
  priceOf(node: number, link: number, penalty: Penalty): number {
    return this.walk(node, link, 1, penalty);
  }

  /** Adds or takes away a subtree's traffic along a route; or with a `penalty` only prices that. */
  private walk(node: number, first: number, sign: number, penalty?: Penalty): number {
    const { sources, pooled, currentUa, children, uplink } = this;
    const { classes, uplinks } = this.problem;
    const { to } = uplinks.index;
    const parent = to[first];
    let roleUa = children[parent] === (sign > 0 ? 0 : 1) ? sign * this.parentUa : 0;
    if (!penalty) children[parent] += sign;
    let [total, changeUa] = [0, 0];
    for (let at = node, link = first; ; at = to[link], link = uplink[at]) {
      let [rate, idleRate] = [0, 0];
      for (let kind = 0; kind < classes.length; kind++) {
        const moved = sign * sources[kind][node];
        const before = at !== node ? sources[kind][at] : Math.max(0, -moved);
        rate += moved * classes[kind].rate;
        idleRate += (pooled[before + moved] - pooled[before]) * classes[kind].rate;
        if (!penalty && at !== node) sources[kind][at] += moved;
      }
      if (link >= 0) changeUa += rate * this.sendUc[link];
      if (penalty) total += penalty(at, currentUa[at] + changeUa) - penalty(at, currentUa[at]);
      else currentUa[at] += changeUa;
      if (link < 0) return at === uplinks.sink ? total : Infinity;
      if (to[link] === node) return Infinity;
      changeUa = roleUa + rate * this.receiveUc[link] + idleRate * this.idleUc[link];
      roleUa = 0;
    }
  }
}
