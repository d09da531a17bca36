import type { Random } from '@motewise/core';
import { MAX_TRIES, MIN_BACKOFF_EXPONENT } from './constants.js';

/** The TSCH backoff, counted in shared slots. */
export class Backoff {
  private exponent = MIN_BACKOFF_EXPONENT;
  private wait = 0;
  private tries = 0;

  constructor(private readonly random: Random) {}

  /** Call in each shared slot in which there is something to send. */
  mayTransmit(): boolean {
    if (this.wait === 0) return true;
    this.wait--;
    return false;
  }

  /** `pause` is the shared slots to let pass before the next frame. */
  succeed(pause = 0): void {
    this.wait = pause;
    this.exponent = MIN_BACKOFF_EXPONENT;
    this.tries = 0;
  }

  /** Returns false at every eighth failure in a row. */
  fail(maxExponent: number): boolean {
    this.exponent = Math.min(this.exponent + 1, maxExponent);
    this.wait = this.random.int(2 ** this.exponent);
    this.tries = (this.tries + 1) % MAX_TRIES;
    return this.tries !== 0;
  }
}
