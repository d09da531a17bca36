import { createRandom, quote, requireNumber, type Random } from '@motewise/core';
import { Radius } from '../model/radius.js';
import { raise } from '../model/site-model.js';
import type { SiteNode } from '../problem.js';
import { reachOf, readProtocol, roundRadius, type NodeStatus, type Protocol } from './protocol.js';
import { isContending, isUndecided, RULES } from './rules.js';

interface Neighbor {
  distance: number;
  status?: NodeStatus;
}

/** FNV-1a, so that nodes given one seed still toss different coins. */
function hash(id: string): number {
  let state = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) state = Math.imul(state ^ id.charCodeAt(at), 0x01000193);
  return state;
}

/**
 * One node of the algorithms of Abshoff and others (2011). Nodes may step in any order, or at once,
 * provided that a message arrives before any step later than its own. After any change, or a
 * restart, they mend the placement by stepping on.
 */
export class FacilityNode {
  private current: NodeStatus;
  private announced?: NodeStatus;
  private readonly openingCost: number;
  private readonly protocol: Required<Protocol>;
  private readonly random: Random;
  private readonly neighbors = new Map<string, Neighbor>();
  private isRadiusStale = true;

  constructor(
    { id, openingCost, demand = 1 }: SiteNode,
    options: Protocol & { readonly seed?: number } = {},
  ) {
    if (openingCost !== Infinity)
      requireNumber(openingCost, `opening cost of ${quote(id)}`, { min: 0 });
    requireNumber(demand, `demand of node ${quote(id)}`, { above: 0 });
    this.openingCost = openingCost;
    this.protocol = readProtocol(options);
    this.random = createRandom(options.seed, hash(id));
    this.current = { from: id, demand, state: 'waiting', degree: 0 };
  }

  /** Send it to a node that has just come into range. */
  get status(): NodeStatus {
    return this.current;
  }

  /** Whether it has a role. Once a step of a settled node sends nothing, it may sleep until news comes. */
  get isSettled(): boolean {
    return !isUndecided(this.current);
  }

  /** Adds a neighbor or updates its distance. Both ends must use the same figure. */
  measure(id: string, distance: number): void {
    if (!(distance >= 0 && distance < Infinity))
      requireNumber(distance, `distance to ${quote(id)}`, { min: 0 });
    if (id === this.current.from) return;
    this.neighbors.set(id, { distance, status: this.neighbors.get(id)?.status });
    this.isRadiusStale = true;
  }

  forget(id: string): void {
    if (this.neighbors.delete(id)) this.isRadiusStale = true;
  }

  /** A message from a node that has not been measured is ignored. */
  receive(status: NodeStatus): void {
    const neighbor = this.neighbors.get(status.from);
    if (!neighbor) return;
    if (neighbor.status?.demand !== status.demand) this.isRadiusStale = true;
    neighbor.status = status;
  }

  /** Acts once on what has arrived. Returns the message for all neighbors, if there is news. */
  step(): NodeStatus | undefined {
    const next = (this.current = this.nextStatus());
    const last = this.announced;
    if (last?.state === next.state && last.radius === next.radius && last.degree === next.degree)
      return undefined;
    return (this.announced = next);
  }

  private nextStatus(): NodeStatus {
    const self = this.current;
    if (this.openingCost === Infinity) return { ...self, state: 'client' };
    const radius = this.isRadiusStale ? this.findRadius() : self.radius;
    if (radius === undefined) return self;
    // The neighbors must learn a new radius before the node acts on it.
    if (radius !== self.radius)
      return { ...self, radius, degree: 0, state: isUndecided(self) ? 'waiting' : self.state };

    const reach = reachOf(radius, this.protocol);
    const [better, rivals]: NodeStatus[][] = [[], []];
    for (const { distance, status } of this.neighbors.values()) {
      if (distance > reach || !status) continue;
      if (status.radius === undefined && isUndecided(status)) return self;
      if (status.radius === radius) rivals.push(status);
      else if ((status.radius ?? Infinity) < radius) better.push(status);
    }
    const state = RULES[this.protocol.algorithm]({ self, better, rivals }, this.random);
    return { ...self, state, degree: state === 'marked' ? rivals.filter(isContending).length : 0 };
  }

  /** Undefined while the demand of a neighbor is unknown. */
  private findRadius(): number | undefined {
    const neighbors = [...this.neighbors.values()];
    if (neighbors.some(({ status }) => !status)) return undefined;
    const radius = new Radius(this.openingCost);
    radius.add(0, this.current.demand);
    for (const { distance, status } of neighbors.sort((a, b) => a.distance - b.distance)) {
      if (!radius.add(raise(distance, this.protocol.exponent), status?.demand ?? 0)) break;
    }
    this.isRadiusStale = false;
    return roundRadius(radius.value, this.protocol);
  }
}
