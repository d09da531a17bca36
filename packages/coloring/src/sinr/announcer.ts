import type { Random } from '@motewise/core';
import type { SinrTransmission, Timing } from './protocol.js';

/** Repeats transmissions one after the other, each at random slots of its own stretch of time. */
export class Announcer {
  private readonly queue: { readonly transmission: SinrTransmission; slotsLeft: number }[] = [];

  constructor(
    private readonly timing: Timing,
    private readonly random: Random,
  ) {}

  get busy(): boolean {
    return this.queue.length > 0;
  }

  add(transmission: SinrTransmission, windows = 1): void {
    this.queue.push({ transmission, slotsLeft: windows * this.timing.windowSlots });
  }

  tick(): SinrTransmission | undefined {
    if (!this.busy) return undefined;
    const [current] = this.queue;
    if (--current.slotsLeft === 0) this.queue.shift();
    return this.random.float() < this.timing.sendProbability ? current.transmission : undefined;
  }
}
