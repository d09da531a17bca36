import type { Random } from '@motewise/core';
import type { SinrMessage, Timing } from './protocol.js';

const DOUBLINGS_PER_WINDOW = 4;

/**
 * The MIS stage, after Moscibroda and Wattenhofer (2005). A node listens for a window, then tries
 * with a chance that keeps doubling. Once it has sent, it counts slots and repeats its counter.
 * Hearing a counter that is ahead starts it over; counting through a whole window wins.
 */
export class Election {
  private stage: 'listening' | 'trying' | 'counting' = 'listening';
  private slots = 0;
  private probability = 0;

  constructor(
    private readonly id: string,
    private readonly timing: Timing,
    private readonly random: Random,
  ) {}

  get won(): boolean {
    return this.stage === 'counting' && this.slots >= this.timing.windowSlots;
  }

  restart(): void {
    this.stage = 'listening';
    this.slots = 0;
  }

  tick(): SinrMessage | undefined {
    const { windowSlots, sendProbability, firstProbability } = this.timing;
    this.slots++;
    if (this.stage === 'listening') {
      if (this.slots < windowSlots) return undefined;
      [this.stage, this.slots, this.probability] = ['trying', 0, firstProbability];
    }
    if (this.stage === 'trying' && this.slots * DOUBLINGS_PER_WINDOW >= windowSlots) {
      [this.slots, this.probability] = [0, Math.min(sendProbability, 2 * this.probability)];
    }
    if (this.random.float() >= this.probability) return undefined;
    if (this.stage === 'trying') {
      [this.stage, this.slots, this.probability] = ['counting', 0, sendProbability];
    }
    return { kind: 'counter', from: this.id, counter: this.slots };
  }

  /** Any message but a counter that is behind means that a rival has the better claim. */
  receive(message: SinrMessage): void {
    if (message.kind === 'counter' && this.stage === 'counting') {
      const lead = this.slots - message.counter;
      if (lead > 0 || (lead === 0 && this.id > message.from)) return;
    }
    this.restart();
  }
}
