import type { Random } from '@motewise/core';
import { readOptions } from '../input.js';
import { Announcer } from './announcer.js';
import { Asker } from './asker.js';
import { Election } from './election.js';
import { Leader } from './leader.js';
import {
  lowestFreeColor,
  timingOf,
  type SinrMessage,
  type SinrNode,
  type SinrNodeOptions,
  type SinrTransmission,
  type Timing,
} from './protocol.js';

/**
 * Coloring at two powers (Yu and others, 2011, Algorithm 1). Leaders three ranges apart take color
 * 0 and let their neighbors choose one by one. O(Δ log n + log² n) slots.
 */
export class PowerControlNode implements SinrNode {
  private chosen: number | undefined;
  private readonly taken = new Set<number>();
  /** The leaders that have silenced this node. While there is one, it is in the paper's state S. */
  private readonly silencers = new Set<string>();
  private readonly timing: Timing;
  private readonly announcer: Announcer;
  private role: Election | Leader | Asker | 'finishing';
  private slotsToListen: number;

  constructor(
    private readonly id: string,
    options: SinrNodeOptions,
    private readonly random: Random,
  ) {
    options = readOptions(options);
    this.timing = timingOf(options);
    this.announcer = new Announcer(this.timing, random);
    this.role = new Election(id, this.timing, random);
    this.slotsToListen = 2 * this.timing.windowSlots;
  }

  get color(): number | undefined {
    return this.chosen;
  }

  get idle(): boolean {
    if (this.role instanceof Election) return this.silencers.size > 0;
    return this.role === 'finishing' && !this.announcer.busy;
  }

  tick(): SinrTransmission | undefined {
    const { role, id: from } = this;
    if (role instanceof Election) return this.compete(role);
    if (role instanceof Asker) {
      return role.tick() ? { message: { kind: 'ask-color', from }, reach: 1 } : undefined;
    }
    if (role instanceof Leader && !role.tick()) this.role = 'finishing';
    return this.announcer.tick();
  }

  receive(message: SinrMessage): void {
    const { role } = this;
    if (message.kind === 'color') this.taken.add(message.color);
    if (role instanceof Election) this.hearWhileCompeting(role, message);
    else if (role instanceof Leader && message.kind === 'ask-color') role.request(message.from);
    else if (role instanceof Asker && message.kind === 'grant') {
      if (message.to === this.id) this.choose();
      else role.overhearGrant(message.to);
    }
  }

  private compete(election: Election): SinrTransmission | undefined {
    if (this.silencers.size > 0 || this.slotsToListen-- > 0) return undefined;
    if (election.won) {
      this.chosen = 0;
      this.role = new Leader(this.id, this.timing, this.announcer);
      return undefined;
    }
    const message = election.tick();
    return message && { message, reach: 3 };
  }

  private hearWhileCompeting(election: Election, message: SinrMessage): void {
    election.receive(message);
    if (message.kind === 'do-not-transmit') this.silencers.add(message.from);
    if (message.kind === 'start-transmit') this.silencers.delete(message.from);
    if (message.kind === 'start-coloring') this.role = new Asker(this.timing, this.random);
  }

  private choose(): void {
    const color = lowestFreeColor(this.taken, 1);
    this.chosen = color;
    this.role = 'finishing';
    this.announcer.add({ message: { kind: 'color', from: this.id, color }, reach: 1 });
  }
}
