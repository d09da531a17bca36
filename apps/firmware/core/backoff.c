#include "backoff.h"

bool mw_backoff_may_transmit(mw_backoff *backoff) {
  if (backoff->wait == 0) return true;
  backoff->wait--;
  return false;
}

void mw_backoff_succeed(mw_backoff *backoff, uint8_t pause) {
  backoff->wait = pause;
  backoff->doublings = 0;
  backoff->tries = 0;
}

bool mw_backoff_fail(mw_backoff *backoff, mw_random *random, uint8_t max_exponent) {
  uint8_t most = (uint8_t)(max_exponent - MW_MIN_BACKOFF_EXPONENT);
  if (++backoff->doublings > most) backoff->doublings = most;
  backoff->wait = (uint8_t)mw_random_below(random, 1u << (MW_MIN_BACKOFF_EXPONENT + backoff->doublings));
  if (++backoff->tries == MW_MAX_TRIES) backoff->tries = 0;
  return backoff->tries != 0;
}
