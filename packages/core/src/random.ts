import { requireNumber } from './require-number.js';

/** A repeatable stream of random numbers. Not for secrets. */
export interface Random {
  /** Uniform in [0, 1). */
  float(): number;
  /** Uniform over the whole numbers in [0, bound). */
  int(bound: number): number;
  /** Normal, with mean 0 and standard deviation 1. */
  normal(): number;
  /** Shuffles in place and returns its argument. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items;
}

const UINT32_RANGE = 2 ** 32;

/** MurmurHash3's finalizer: turns neighboring seeds into unrelated states. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Doty-Humphrey's 32-bit Small Fast Counting generator. */
class SmallFastCounting implements Random {
  // A typed array keeps the words unboxed on engines whose small integers have 31 bits.
  private readonly state = new Int32Array(4);

  constructor(seed: number, stream: number) {
    this.state.set([
      scramble(seed),
      scramble(Math.floor(seed / UINT32_RANGE)),
      scramble(stream),
      1,
    ]);
    for (let round = 0; round < 15; round++) this.float();
  }

  float(): number {
    const { state } = this;
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return (word >>> 0) / UINT32_RANGE;
  }

  int(bound: number): number {
    return Math.floor(this.float() * bound);
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.float())) * Math.cos(2 * Math.PI * this.float());
  }

  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.int(last + 1);
      const held = items[last];
      items[last] = items[other];
      items[other] = held;
    }
    return items;
  }
}

/** The same `seed` and `stream` give the same numbers; another `stream` gives unrelated ones. */
export function createRandom(seed = 1, stream = 0): Random {
  requireNumber(seed, 'seed', { integer: true });
  requireNumber(stream, 'stream', { integer: true });
  return new SmallFastCounting(seed, stream);
}
