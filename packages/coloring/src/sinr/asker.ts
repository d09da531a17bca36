import type { Random } from '@motewise/core';
import type { Timing } from './protocol.js';

/** The paper's state C1: asks more often while nobody is served, and less often when another is. */
export class Asker {
  private probability: number;
  private slots = 0;
  private readonly served = new Set<string>();

  constructor(
    private readonly timing: Timing,
    private readonly random: Random,
  ) {
    this.probability = timing.firstProbability;
  }

  /** Runs one slot, and says whether to ask in it. */
  tick(): boolean {
    if (++this.slots > 3 * this.timing.windowSlots) {
      this.probability = Math.min(this.timing.sendProbability, 2 * this.probability);
      this.slots = 0;
    }
    return this.random.float() < this.probability;
  }

  overhearGrant(to: string): void {
    if (this.served.has(to)) return;
    this.served.add(to);
    this.probability /= 2;
    this.slots = 0;
  }
}
