import type { Random } from '@motewise/core';

/** macMinBe as IEEE 802.15.4 sets it for TSCH. */
const MIN_EXPONENT = 1;
/** Its macMaxBe; less where shared slots are rare; and less again where a wait holds up other nodes' requests. */
export const MAX_EXPONENTS = { unplanned: 7, planned: 4, down: 3 };
/** The first try and the most retries that the standard allows. */
const MAX_TRIES = 8;

/** The TSCH backoff, counted in shared slots. */
export class Backoff {
  private exponent = MIN_EXPONENT;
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
    this.exponent = MIN_EXPONENT;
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
