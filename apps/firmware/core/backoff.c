#include "backoff.h"

/* macMinBe and macMaxBe as the standard sets them for TSCH. */
#define MIN_EXPONENT 1
#define MAX_EXPONENT 7
/* For shared slots that are rare, and for parcels from the sink. */
#define BRIEF_EXPONENT 4
/* The first try and the most retries that the standard allows. */
#define MAX_TRIES 8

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

bool mw_backoff_fail(mw_backoff *backoff, mw_random *random, bool is_brief) {
  uint8_t most = (is_brief ? BRIEF_EXPONENT : MAX_EXPONENT) - MIN_EXPONENT;
  if (++backoff->doublings > most) backoff->doublings = most;
  backoff->wait = (uint8_t)mw_random_below(random, 1u << (MIN_EXPONENT + backoff->doublings));
  if (++backoff->tries == MAX_TRIES) backoff->tries = 0;
  return backoff->tries != 0;
}
