#include "beaconing.h"

void mw_beaconing_start(mw_beaconing *beaconing, mw_random *random) {
  *beaconing = (mw_beaconing){.wait = mw_random_below(random, MW_MIN_BEACON_INTERVAL_SLOTS)};
}

void mw_beaconing_hurry(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count) {
  beaconing->hurried = MW_HURRIED_BEACONS;
  beaconing->hurried_wait = mw_random_below(random, MW_MIN_HURRIED_SPREAD_SLOTS + neighbor_count);
}

bool mw_beaconing_is_hurried(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count) {
  if (beaconing->hurried == 0 || beaconing->hurried_wait-- > 0) return false;
  beaconing->hurried--;
  beaconing->hurried_wait =
      mw_random_below(random, 4 * (MW_MIN_HURRIED_SPREAD_SLOTS + neighbor_count));
  return true;
}

static uint32_t larger(uint32_t one, uint32_t other) { return one > other ? one : other; }

bool mw_beaconing_is_due(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count,
                         const Timetable *timetable) {
  uint32_t interval = larger(MW_MIN_BEACON_INTERVAL_SLOTS, MW_BEACON_SLOTS_PER_NEIGHBOR * neighbor_count);
  if (timetable->version) {
    uint32_t shared = timetable->period_slots - timetable->cell_slots - timetable->beacon_slots;
    interval = larger(MW_UNSCHEDULED_BEACON_SLOTS, 2 * (timetable->sleeps ? neighbor_count >> 2 : shared));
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
    beaconing->repeats_left = MW_BROADCAST_REPEATS;
  }
  bool is_new = broadcast->id > beaconing->last_broadcast;
  beaconing->last_broadcast = broadcast->id;
  return is_new;
}

bool mw_beaconing_hear_roll_call(mw_beaconing *beaconing, mw_random *random, uint64_t slot,
                                 uint32_t neighbor_count) {
  if (slot <= beaconing->roll_call) return false;
  beaconing->roll_call = slot;
  beaconing->roll_calls_left = MW_ROLL_CALL_REPEATS;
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
