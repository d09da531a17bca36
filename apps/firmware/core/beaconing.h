/* When a node beacons in shared slots, and what its beacons carry. */
#pragma once

#include "motewise.pb.h"
#include "random.h"

typedef struct {
  /* The id of the last broadcast that reached this node. */
  uint32_t last_broadcast;
  uint32_t scheduled_count;
  uint32_t contended_count;
  uint32_t wait;
  Broadcast relayed;
  uint8_t repeats_left;
} mw_beaconing;

void mw_beaconing_start(mw_beaconing *beaconing, mw_random *random);
/* Call in each shared slot in which the node may beacon. */
bool mw_beaconing_is_due(mw_beaconing *beaconing, mw_random *random, uint32_t neighbor_count,
                         bool is_guest);
/* Takes note of a broadcast, and passes it on if `relays`. True if it is new here. */
bool mw_beaconing_hear(mw_beaconing *beaconing, const Broadcast *broadcast, bool relays);
/* Gives a beacon its count, and the broadcast that is being passed on. */
void mw_beaconing_fill(mw_beaconing *beaconing, Beacon *beacon);
