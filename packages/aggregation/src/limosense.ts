import { InputError, quote, readId, requireNumber, type Random } from '@motewise/core';
import { massOf, NOTHING, randomOf, requireMass, type GossipOptions, type Mass } from './gossip.js';
import { readOptions } from './input.js';

/** The paper's q: a node gives nothing away that would leave it with less weight. */
const MIN_WEIGHT = 1 / 256;

/** A node adds its mass up afresh after one change for this many links, so rounding cannot pile up. */
const LINKS_PER_CHANGE = 32;

export interface LiMoSenseOptions extends GossipOptions {
  /** Higher after each restart, since message numbers then start again. Default 0. */
  readonly boot?: number;
  /** The share of steps that pull. Default 0.5. With 0 nothing is ever answered, and summaries grow. */
  readonly pullShare?: number;
}

/** A push holds all that was ever sent on its link. A pull holds what its sender offers. */
export interface LiMoSenseMessage extends Mass {
  readonly kind: 'push' | 'pull';
  readonly from: string;
  readonly to: string;
  readonly boot: number;
  readonly number: number;
}

export interface LinkSummary {
  readonly id: string;
  readonly sent: Mass;
  readonly received: Mass;
}

interface Link {
  readonly id: string;
  sent: Mass;
  received: Mass;
  /** Of the newest message taken from it. */
  boot: number;
  number: number;
}

/**
 * One node of LiMoSense (Eyal, Keidar and Rom, 2011), without I/O. Its estimate follows the average
 * of the live values. Messages may be lost, repeated or reordered, and nodes and links may come and go.
 */
export class LiMoSense {
  readonly id: string;
  private readonly boot: number;
  private readonly pullShare: number;
  private readonly random: Random;
  private readonly links: Link[] = [];
  private readonly linkTo = new Map<string, Link>();
  private own: Mass;
  private held: Mass;
  private lastEstimate: number | undefined;
  private changes = 0;
  private lastNumber = 0;

  constructor(options: LiMoSenseOptions) {
    options = readOptions(options);
    this.random = randomOf(options);
    this.id = options.id;
    this.boot = requireNumber(options.boot ?? 0, 'boot', { integer: true, min: 0 });
    this.pullShare = requireNumber(options.pullShare ?? 0.5, 'pullShare', { min: 0, max: 1 });
    this.held = this.own = massOf(options.value);
    this.lastEstimate = options.value;
  }

  /** While the node holds next to no weight, the last estimate stands. Undefined before the first. */
  get estimate(): number | undefined {
    return this.lastEstimate;
  }

  /** What it holds now: its own value, less what it has sent, plus what it has received. */
  get mass(): Mass {
    return this.held;
  }

  get neighbors(): string[] {
    return this.links.map(({ id }) => id);
  }

  summary(neighbor: string): LinkSummary {
    neighbor = readId(neighbor);
    const { id, sent, received } = this.requireLink(neighbor);
    return { id, sent, received };
  }

  /** The sensor reads something else, or nothing. */
  change(value: number | undefined): void {
    const before = this.own;
    this.own = massOf(value);
    this.shift(before, this.own);
  }

  addNeighbor(id: string): void {
    id = readId(id);
    if (id === this.id)
      throw new InputError('is not its own neighbor', { item: `node ${quote(id)}` });
    if (this.linkTo.has(id)) return;
    const link = { id, sent: NOTHING, received: NOTHING, boot: 0, number: 0 };
    this.links.push(link);
    this.linkTo.set(id, link);
  }

  /** Undoes all that ever crossed the link. */
  removeNeighbor(id: string): void {
    id = readId(id);
    const link = this.linkTo.get(id);
    if (link === undefined) return;
    this.links.splice(this.links.indexOf(link), 1);
    this.linkTo.delete(id);
    this.hold(this.addUp());
  }

  /** Call at intervals. Shares half of what it holds with a neighbor, by default a random one. */
  send(to?: string): LiMoSenseMessage | undefined {
    to = readId(to);
    if (to === undefined && this.links.length === 0) return undefined;
    const link =
      to === undefined ? this.links[this.random.int(this.links.length)] : this.requireLink(to);
    // The paper's light node stays silent, and so keeps back for good what its lost pushes held.
    if (this.held.weight < 2 * MIN_WEIGHT) return this.repeat(link.id);
    const half = { sum: this.held.sum / 2, weight: this.held.weight / 2 };
    return this.random.float() < this.pullShare
      ? this.message('pull', link, half)
      : this.push(link, half);
  }

  /** A push that gives nothing more, and makes up for any that were lost. */
  repeat(to: string): LiMoSenseMessage {
    to = readId(to);
    const link = this.requireLink(to);
    return this.message('push', link, link.sent);
  }

  /** Returns the answer to a pull. Ignores a stranger's message, and one that is no newer than the last. */
  receive(message: LiMoSenseMessage): LiMoSenseMessage | undefined {
    const { kind, from, to, boot, number } = message;
    const mass = requireMass(message);
    const link = this.linkTo.get(from);
    if (link === undefined || to !== this.id) return undefined;
    if (!(boot > link.boot || (boot === link.boot && number > link.number))) return undefined;
    link.boot = boot;
    link.number = number;
    if (kind === 'pull') return this.push(link, { sum: -mass.sum, weight: -mass.weight });
    const before = link.received;
    link.received = mass;
    this.shift(before, mass);
    return undefined;
  }

  private push(link: Link, { sum, weight }: Mass): LiMoSenseMessage {
    const before = link.sent;
    link.sent = { sum: before.sum + sum, weight: before.weight + weight };
    this.shift(link.sent, before);
    return this.message('push', link, link.sent);
  }

  private message(
    kind: LiMoSenseMessage['kind'],
    link: Link,
    { sum, weight }: Mass,
  ): LiMoSenseMessage {
    return {
      kind,
      from: this.id,
      to: link.id,
      boot: this.boot,
      number: ++this.lastNumber,
      sum,
      weight,
    };
  }

  private shift(lost: Mass, gained: Mass): void {
    if (++this.changes * LINKS_PER_CHANGE >= this.links.length) return this.hold(this.addUp());
    const { sum, weight } = this.held;
    this.hold({
      sum: sum + (gained.sum - lost.sum),
      weight: weight + (gained.weight - lost.weight),
    });
  }

  private addUp(): Mass {
    let { sum, weight } = this.own;
    for (const { sent, received } of this.links) {
      sum += received.sum - sent.sum;
      weight += received.weight - sent.weight;
    }
    this.changes = 0;
    return { sum, weight };
  }

  private hold(mass: Mass): void {
    this.held = mass;
    if (Math.abs(mass.weight) >= MIN_WEIGHT) this.lastEstimate = mass.sum / mass.weight;
  }

  private requireLink(id: string): Link {
    const link = this.linkTo.get(id);
    if (link) return link;
    throw new InputError(`has no neighbor ${quote(String(id))}`, {
      item: `node ${quote(this.id)}`,
    });
  }
}
