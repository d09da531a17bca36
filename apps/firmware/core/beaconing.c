#include "beaconing.h"

/* Without a plan, beacons take about one slot in 32 of a neighborhood's air. */
#define SLOTS_PER_NEIGHBOR 32
#define MIN_INTERVAL_SLOTS 64
/* Under a plan a guest beacons in one of this many shared slots, and every other frame at most. */
#define GUEST_INTERVAL_SLOTS 4
/* News of a timetable or a route goes out in this many extra beacons. */
#define HURRIED_BEACONS 2
#define MIN_HURRIED_SPREAD_SLOTS 4
/* Nothing acknowledges a beacon, so a broadcast rides on several. */
#define BROADCAST_REPEATS 4
#define ROLL_CALL_REPEATS 3

void mw_beaconing_start(mw_beaconing *beaconing, mw_random *random) {
  *beaconing = (mw_beaconing){.wait = mw_random_below(random, MIN_INTERVAL_SLOTS)};
}

void mw_beaconing_hurry(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count) {
  beaconing->hurried = HURRIED_BEACONS;
  beaconing->hurried_wait = mw_random_below(random, MIN_HURRIED_SPREAD_SLOTS + neighbor_count);
}

bool mw_beaconing_is_hurried(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count) {
  if (beaconing->hurried == 0 || beaconing->hurried_wait-- > 0) return false;
  beaconing->hurried--;
  beaconing->hurried_wait =
      mw_random_below(random, 4 * (MIN_HURRIED_SPREAD_SLOTS + neighbor_count));
  return true;
}

static uint32_t larger(uint32_t one, uint32_t other) { return one > other ? one : other; }

bool mw_beaconing_is_due(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count,
                         const Timetable *timetable) {
  uint32_t interval = larger(MIN_INTERVAL_SLOTS, SLOTS_PER_NEIGHBOR * neighbor_count);
  if (timetable->version) {
    uint32_t shared = timetable->period_slots - timetable->cell_slots - timetable->beacon_slots;
    interval = larger(GUEST_INTERVAL_SLOTS, 2 * shared);
    if (beaconing->wait > 2 * interval) beaconing->wait = 2 * interval;
  }
  if (beaconing->wait > 0) {
    beaconing->wait--;
    return false;
  }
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

bool mw_beaconing_hear_roll_call(mw_beaconing *beaconing, mw_random *random, uint64_t slot,
                                 uint32_t neighbor_count) {
  if (slot <= beaconing->roll_call) return false;
  beaconing->roll_call = slot;
  beaconing->roll_calls_left = ROLL_CALL_REPEATS;
  mw_beaconing_hurry(beaconing, random, neighbor_count);
  return true;
}

void mw_beaconing_fill(mw_beaconing *beaconing, Beacon *beacon) {
  beacon->count = beacon->scheduled ? ++beaconing->scheduled_count : ++beaconing->contended_count;
  if (beaconing->roll_calls_left > 0) {
    beaconing->roll_calls_left--;
    beacon->has_roll_call = true;
    beacon->roll_call = beaconing->roll_call;
  } else if (beaconing->repeats_left > 0) {
    beaconing->repeats_left--;
    beacon->has_broadcast = true;
    beacon->broadcast = beaconing->relayed;
  }
}
