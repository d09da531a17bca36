/* LiMoSense (Eyal, Keidar and Rom, 2011) on beacons: each carries a push to the next neighbor in turn. */
#pragma once

#include "neighbor_table.h"

/* Value times weight, and weight. */
typedef struct {
  double sum, weight;
} mw_mass;

typedef struct {
  mw_mass sent, received;
  uint32_t address;
  uint32_t ignored_beacons;
  uint16_t link, peer_link;
  uint8_t silent_beacons;
  /* It has shown that it hears us. Until then it is given nothing. */
  bool is_confirmed;
} mw_peer;

typedef struct {
  /* 0 while there is no average. */
  uint32_t quantity;
  bool has_estimate;
  double estimate;
  mw_mass own;
  mw_peer peers[MW_NEIGHBORS];
  uint8_t peer_count;
  uint8_t turn;
  uint16_t last_link;
} mw_averaging;

/* Call on a structure that is all zeros. */
void mw_averaging_start(mw_averaging *averaging, uint32_t boot);
void mw_averaging_follow(mw_averaging *averaging, uint32_t quantity);
void mw_averaging_sense(mw_averaging *averaging, const Reading *reading);
/* What the next beacon carries. False for nothing. */
bool mw_averaging_next(mw_averaging *averaging, Gossip *gossip);
/* `neighbor` is the beacon's sender in the neighbor table, or NULL. */
void mw_averaging_hear(mw_averaging *averaging, uint32_t own_address, const AirFrame *frame,
                       const mw_neighbor *neighbor);
