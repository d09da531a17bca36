import type { Random } from '@motewise/core';
import { readOptions } from '../input.js';
import { Announcer } from './announcer.js';
import { Election } from './election.js';
import {
  lowestFreeColor,
  timingOf,
  type SinrMessage,
  type SinrNode,
  type SinrNodeOptions,
  type SinrTransmission,
} from './protocol.js';

/**
 * Coloring at one power (Yu and others, 2011, section 4). The winner of an election wakes its
 * neighbors and tells them its color, and they start the next election. O(Δ log² n) slots.
 */
export class UniformPowerNode implements SinrNode {
  private chosen: number | undefined;
  private readonly taken = new Set<number>();
  private readonly election: Election;
  private readonly announcer: Announcer;

  constructor(
    private readonly id: string,
    options: SinrNodeOptions,
    random: Random,
  ) {
    options = readOptions(options);
    const timing = timingOf(options);
    this.election = new Election(id, timing, random);
    this.announcer = new Announcer(timing, random);
  }

  get color(): number | undefined {
    return this.chosen;
  }

  get idle(): boolean {
    return this.chosen !== undefined && !this.announcer.busy;
  }

  tick(): SinrTransmission | undefined {
    if (this.chosen === undefined && this.election.won) {
      const [from, color] = [this.id, lowestFreeColor(this.taken, 0)];
      this.chosen = color;
      this.announcer.add({ message: { kind: 'wake', from }, reach: 1 });
      this.announcer.add({ message: { kind: 'color', from, color }, reach: 1 });
    }
    if (this.chosen !== undefined) return this.announcer.tick();
    const message = this.election.tick();
    return message && { message, reach: 1 };
  }

  receive(message: SinrMessage): void {
    if (message.kind === 'color') this.taken.add(message.color);
    this.election.receive(message);
  }
}
