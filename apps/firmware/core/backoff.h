/* The backoff of IEEE 802.15.4 TSCH, counted in shared slots. All zeros is its first state. */
#pragma once

#include <stdbool.h>

#include "constants.h"
#include "random.h"

typedef struct {
  uint8_t doublings;
  uint8_t wait;
  uint8_t tries;
} mw_backoff;

/* Call in each shared slot in which there is something to send. */
bool mw_backoff_may_transmit(mw_backoff *backoff);
/* `pause` is the shared slots to let pass before the next frame. */
void mw_backoff_succeed(mw_backoff *backoff, uint8_t pause);
/* False at every eighth failure in a row. */
bool mw_backoff_fail(mw_backoff *backoff, mw_random *random, uint8_t max_exponent);
