/* The generator of @motewise/core, so that a seed gives the same backoffs here as in a simulation. */
#pragma once

#include <stdint.h>

typedef struct {
  uint32_t a, b, c, counter;
} mw_random;

void mw_random_seed(mw_random *random, uint32_t seed, uint32_t stream);
uint32_t mw_random_word(mw_random *random);
/* Uniform in [0, bound). */
uint32_t mw_random_below(mw_random *random, uint32_t bound);
/* Turns neighboring numbers into unrelated ones. All nodes must do so alike. */
uint32_t mw_mix(uint32_t word);
