#include "beaconing.h"

/* Without a plan, beacons take about one slot in 32 of a neighborhood's air. */
#define SLOTS_PER_NEIGHBOR 32
#define MIN_INTERVAL_SLOTS 64
/* Under a plan shared slots are rare, and only guests beacon in them. */
#define GUEST_INTERVAL_SLOTS 4
/* Nothing acknowledges a beacon, so a broadcast rides on several. */
#define BROADCAST_REPEATS 4

void mw_beaconing_start(mw_beaconing *beaconing, mw_random *random) {
  *beaconing = (mw_beaconing){.wait = mw_random_below(random, MIN_INTERVAL_SLOTS)};
}

bool mw_beaconing_is_due(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count,
                         bool is_guest) {
  if (is_guest && beaconing->wait > 2 * GUEST_INTERVAL_SLOTS) {
    beaconing->wait = 2 * GUEST_INTERVAL_SLOTS;
  }
  if (beaconing->wait > 0) {
    beaconing->wait--;
    return false;
  }
  uint32_t interval = SLOTS_PER_NEIGHBOR * neighbor_count;
  if (interval < MIN_INTERVAL_SLOTS) interval = MIN_INTERVAL_SLOTS;
  if (is_guest) interval = GUEST_INTERVAL_SLOTS;
  beaconing->wait = interval / 2 + mw_random_below(random, interval);
  return true;
}

bool mw_beaconing_hear(mw_beaconing *beaconing, const Broadcast *broadcast, bool relays) {
  if (broadcast->id < beaconing->last_broadcast) return false;
  if (relays && broadcast->id != beaconing->relayed.id) {
    beaconing->relayed = *broadcast;
    beaconing->repeats_left = BROADCAST_REPEATS;
  }
  bool is_new = broadcast->id > beaconing->last_broadcast;
  beaconing->last_broadcast = broadcast->id;
  return is_new;
}

void mw_beaconing_fill(mw_beaconing *beaconing, Beacon *beacon) {
  beacon->count = beacon->scheduled ? ++beaconing->scheduled_count : ++beaconing->contended_count;
  if (beaconing->repeats_left == 0) return;
  beaconing->repeats_left--;
  beacon->has_broadcast = true;
  beacon->broadcast = beaconing->relayed;
}
