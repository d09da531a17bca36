import { clientCount, loneOffer, type Instance } from '../model/instance.js';
import { transpose, type Lists } from '../model/lists.js';

/** What a client without an open offer pays: enough that serving it is always better. */
function findPenalties(instance: Instance): Float64Array {
  const { offers, openingCosts, count } = instance;
  const penalties = Float64Array.from({ length: clientCount(instance) }, (_, client) => {
    const lone = loneOffer(instance, client);
    const dearest = offers.costs[offers.starts[client + 1] - 1];
    return 2 * Math.max(dearest, offers.costs[lone] + openingCosts[offers.items[lone]]);
  });
  const total = penalties.reduce((sum, penalty) => sum + penalty, 0) || 1;
  return penalties.map((penalty) =>
    count === undefined ? penalty || total / penalties.length : total,
  );
}

/**
 * A set of open facilities with each client's two best, which price every opening, closing and swap
 * in one pass over a facility's clients (Whitaker, 1983).
 */
export class OpenSet {
  readonly open: Uint8Array;
  readonly members: number[] = [];
  /** What each client pays, and what it would if its facility closed. */
  readonly paid: Float64Array;
  readonly fallback: Float64Array;
  /** Each client's facility, or one past the last facility if it has none. */
  readonly server: Int32Array;
  /** What closing each facility would add to its clients' costs. */
  readonly loss: Float64Array;
  /** The facility that the last `priceOpening` would close, or -1. */
  partner = -1;
  /** Work done since this was last reset. */
  steps = 0;
  private readonly clients: Lists;
  private readonly penalties: Float64Array;
  private readonly relief: Float64Array;
  private readonly touched: number[] = [];

  constructor(readonly instance: Instance) {
    const [facilities, clients] = [instance.openingCosts.length, clientCount(instance)];
    this.clients = transpose(instance.offers, facilities);
    this.penalties = findPenalties(instance);
    this.open = new Uint8Array(facilities);
    this.paid = new Float64Array(clients);
    this.fallback = new Float64Array(clients);
    this.server = new Int32Array(clients);
    this.loss = new Float64Array(facilities + 1);
    this.relief = new Float64Array(facilities + 1);
  }

  reset(open: Uint8Array): this {
    this.open.set(open);
    this.members.length = 0;
    for (const facility of this.instance.candidates)
      if (open[facility]) this.members.push(facility);
    this.loss.fill(0);
    for (let client = 0; client < this.paid.length; client++) this.assign(client);
    return this;
  }

  cost(): number {
    const { openingCosts } = this.instance;
    const opening = this.members.reduce((sum, facility) => sum + openingCosts[facility], 0);
    return this.paid.reduce((sum, cost) => sum + cost, opening);
  }

  /** The change in cost from the best move that opens or closes `facility`. `move` then makes it. */
  price(facility: number): number {
    this.partner = -1;
    this.steps += 10;
    if (!this.open[facility]) return this.priceOpening(facility);
    const { count, openingCosts } = this.instance;
    return count === undefined ? this.loss[facility] - openingCosts[facility] : Infinity;
  }

  move(facility: number): void {
    this.toggle(facility);
    if (this.partner >= 0) this.toggle(this.partner);
  }

  private priceOpening(facility: number): number {
    const { paid, fallback, server, loss, relief, touched } = this;
    const { starts, items, costs } = this.clients;
    const { openingCosts, count } = this.instance;
    let change = openingCosts[facility];
    let touches = 0;
    for (let at = starts[facility], end = starts[facility + 1]; at < end; at++) {
      const client = items[at];
      const cost = costs[at];
      if (cost >= fallback[client]) continue;
      if (cost < paid[client]) change += cost - paid[client];
      if (relief[server[client]] === 0) touched[touches++] = server[client];
      relief[server[client]] += fallback[client] - Math.max(cost, paid[client]);
    }
    const rivals = count === undefined ? touched : this.members;
    const rivalCount = count === undefined ? touches : rivals.length;
    let best = count === undefined ? 0 : Infinity;
    for (let at = 0; at < rivalCount; at++) {
      const rival = rivals[at];
      if (rival === openingCosts.length) continue;
      const closing = loss[rival] - relief[rival] - openingCosts[rival];
      if (closing >= best) continue;
      best = closing;
      this.partner = rival;
    }
    for (let at = 0; at < touches; at++) relief[touched[at]] = 0;
    this.steps += starts[facility + 1] - starts[facility] + rivalCount;
    return change + best;
  }

  private toggle(facility: number): void {
    const { paid, fallback, server, loss, members } = this;
    const { starts, items, costs } = this.clients;
    this.open[facility] ^= 1;
    if (this.open[facility]) members.push(facility);
    else members.splice(members.indexOf(facility), 1);
    for (let at = starts[facility]; at < starts[facility + 1]; at++) {
      const client = items[at];
      if (costs[at] > fallback[client]) continue;
      loss[server[client]] -= fallback[client] - paid[client];
      this.assign(client);
    }
    this.steps += starts[facility + 1] - starts[facility];
  }

  private assign(client: number): void {
    const { open } = this;
    const { starts, items, costs } = this.instance.offers;
    const end = starts[client + 1];
    let first = starts[client];
    while (first < end && !open[items[first]]) first++;
    let second = first + 1;
    while (second < end && !open[items[second]]) second++;
    this.server[client] = first < end ? items[first] : open.length;
    this.paid[client] = first < end ? costs[first] : this.penalties[client];
    this.fallback[client] = second < end ? costs[second] : this.penalties[client];
    this.loss[this.server[client]] += this.fallback[client] - this.paid[client];
    this.steps += 10 + second - starts[client];
  }
}
