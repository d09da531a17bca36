#include "random.h"

#define WARM_UP_ROUNDS 15

/* MurmurHash3's finalizer. */
uint32_t mw_mix(uint32_t word) {
  word = (word ^ (word >> 16)) * 0x85ebca6bu;
  word = (word ^ (word >> 13)) * 0xc2b2ae35u;
  return word ^ (word >> 16);
}

void mw_random_seed(mw_random *random, uint32_t seed, uint32_t stream) {
  *random = (mw_random){.a = mw_mix(seed), .b = 0, .c = mw_mix(stream), .counter = 1};
  for (int round = 0; round < WARM_UP_ROUNDS; round++) mw_random_word(random);
}

/* Doty-Humphrey's 32-bit Small Fast Counting generator. */
uint32_t mw_random_word(mw_random *random) {
  uint32_t word = random->a + random->b + random->counter++;
  random->a = random->b ^ (random->b >> 9);
  random->b = random->c + (random->c << 3);
  random->c = ((random->c << 21) | (random->c >> 11)) + word;
  return word;
}

uint32_t mw_random_below(mw_random *random, uint32_t bound) {
  return (uint32_t)(((uint64_t)mw_random_word(random) * bound) >> 32);
}
