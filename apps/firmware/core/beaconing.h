/* When a node beacons in shared slots, and what its beacons carry. */
#pragma once

#include "constants.h"
#include "motewise.pb.h"
#include "random.h"

typedef struct {
  /* The id of the last broadcast that reached this node. */
  uint32_t last_broadcast;
  uint32_t scheduled_count;
  uint32_t contended_count;
  uint32_t wait;
  uint32_t hurried_wait;
  uint8_t hurried;
  /* The slot of the last roll call. */
  uint64_t roll_call;
  uint8_t roll_calls_left;
  Broadcast relayed;
  uint8_t repeats_left;
} mw_beaconing;

void mw_beaconing_start(mw_beaconing *beaconing, mw_random *random);
/* The neighbors should hear from this node soon. */
void mw_beaconing_hurry(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count);
/* Call in each shared slot. */
bool mw_beaconing_is_hurried(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count);
/* Call in each shared slot of a node that has no beacon slot of its own. */
bool mw_beaconing_is_due(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count,
                         const Timetable *timetable);
/* Takes note of a broadcast, and passes it on if `relays`. True if it is new here. */
bool mw_beaconing_hear(mw_beaconing *beaconing, const Broadcast *broadcast, bool relays);
/* Passes a roll call on. True if it is new here. */
bool mw_beaconing_hear_roll_call(mw_beaconing *beaconing, mw_random *random, uint64_t slot,
                                 uint32_t neighbor_count);
/* Gives a beacon its count, and the roll call or the broadcast that is being passed on. */
void mw_beaconing_fill(mw_beaconing *beaconing, Beacon *beacon);
