import { readId, requireNumber, type Random } from '@motewise/core';
import { massOf, randomOf, requireMass, type GossipOptions, type Mass } from './gossip.js';
import { readOptions } from './input.js';

/** Under loss, weights halve without end. Below this their quotient is no longer exact. */
const SMALLEST_WEIGHT = 1e-100;

export interface PushSumMessage extends Mass {
  readonly from: string;
  readonly to: string;
  /** Counts the restarts. */
  readonly epoch: number;
}

/**
 * One node of Push-Sum (Kempe, Dobra and Gehrke, 2003) with restarts (Jelasity, Montresor and
 * Babaoglu, 2005), without I/O. It averages the values as they were at the last restart. A lost or
 * repeated message, or a node that fails, skews the result until the next one.
 */
export class PushSum {
  readonly id: string;
  private readonly random: Random;
  private readonly neighbors: string[] = [];
  private own: Mass;
  private held: Mass;
  private epoch = 0;
  private lastEstimate: number | undefined;

  constructor(options: GossipOptions) {
    options = readOptions(options);
    this.random = randomOf(options);
    this.id = options.id;
    this.held = this.own = massOf(options.value);
    this.lastEstimate = options.value;
  }

  get estimate(): number | undefined {
    return this.lastEstimate;
  }

  /** It counts from the next restart on. */
  change(value: number | undefined): void {
    this.own = massOf(value);
  }

  addNeighbor(id: string): void {
    id = readId(id);
    if (!this.neighbors.includes(id)) this.neighbors.push(id);
  }

  removeNeighbor(id: string): void {
    id = readId(id);
    const at = this.neighbors.indexOf(id);
    if (at >= 0) this.neighbors.splice(at, 1);
  }

  /** Starts an epoch from the value that the sensor reads now. Gossip takes the other nodes along. */
  restart(epoch = this.epoch + 1): void {
    if (requireNumber(epoch, 'epoch', { integer: true, min: 0 }) <= this.epoch) return;
    this.epoch = epoch;
    this.hold(this.own);
  }

  /** Call at intervals. Gives half of what it holds to a random neighbor. */
  send(): PushSumMessage | undefined {
    if (this.neighbors.length === 0) return undefined;
    const half = { sum: this.held.sum / 2, weight: this.held.weight / 2 };
    this.hold(half);
    const to = this.neighbors[this.random.int(this.neighbors.length)];
    return { from: this.id, to, epoch: this.epoch, ...half };
  }

  receive(message: PushSumMessage): undefined {
    const { sum, weight } = requireMass(message);
    this.restart(message.epoch);
    if (message.epoch === this.epoch)
      this.hold({ sum: this.held.sum + sum, weight: this.held.weight + weight });
    return undefined;
  }

  private hold(mass: Mass): void {
    this.held = mass;
    if (mass.weight >= SMALLEST_WEIGHT) this.lastEstimate = mass.sum / mass.weight;
  }
}
