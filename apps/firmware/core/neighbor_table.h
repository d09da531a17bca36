/* What a node has heard of the beacons around it, and the best neighbor besides the plan's parent. */
#pragma once

#include "serial.pb.h"
#include "sizes.h"

typedef struct {
  uint32_t address;
  uint32_t last_count;
  int32_t rssi_sum_deci_dbm;
  uint32_t range_mm;
  uint16_t sent;
  uint16_t received;
  /* What it last advertised, unless it has no route or that is in doubt. */
  uint16_t rank;
  /* Runs of eight failed tries since this neighbor last acknowledged a frame. */
  uint8_t strikes;
  /* Beacon cycles that have begun since it was last heard. */
  uint8_t cycles;
  /* The slotframes for which it surely listens in all shared slots. */
  uint8_t awake_frames;
  /* Whether the counts are of scheduled beacons, which are not mixed with contended ones. */
  bool scheduled : 1;
  bool has_rssi : 1;
  bool has_range : 1;
  bool has_rank : 1;
  /* Whether the node has listened for all of its scheduled beacons since the last that it heard. */
  bool is_followed : 1;
  /* It goes in the next report. */
  bool is_news : 1;
} mw_neighbor;

typedef struct {
  /* In the order of their arrival. */
  mw_neighbor entries[MW_NEIGHBORS];
  uint8_t size;
  /* One of the entries, or `former` once it has left the table, or NULL. */
  mw_neighbor *best;
  mw_neighbor former;
} mw_neighbor_table;

mw_neighbor *mw_neighbors_find(mw_neighbor_table *table, uint32_t address);
void mw_neighbors_clear(mw_neighbor_table *table);
/* For a node that starts or stops sleeping through its neighbors' beacons: what they advertised no longer holds. */
void mw_neighbors_lapse(mw_neighbor_table *table);
/*
 * Counts a beacon, and those missed since the last. One that `is_overheard` was not listened for, and
 * says nothing of those. NULL if the table has no room.
 */
mw_neighbor *mw_neighbors_record(mw_neighbor_table *table, uint32_t sender, const Beacon *beacon,
                                 const Hear *signal, bool is_overheard);
/* Counts a beacon of a spread survey, in which the caller counts those sent. */
void mw_neighbors_record_spread(mw_neighbor_table *table, uint32_t sender, const Beacon *beacon,
                                const Hear *signal, uint32_t round, bool is_clear);
/* Every neighbor sent `rounds` beacons, those before the first heard and after the last too. */
void mw_neighbors_finish_survey(mw_neighbor_table *table, uint16_t rounds, bool is_spread);
/* Under a plan every neighbor beacons once in a cycle. */
void mw_neighbors_begin_beacon_cycle(mw_neighbor_table *table);
/* Whether there is something that the gateway should hear of soon. */
bool mw_neighbors_have_news(const mw_neighbor_table *table);
void mw_neighbors_mark_all_as_news(mw_neighbor_table *table);
/* Returns how many it filled in. */
pb_size_t mw_neighbors_take_news(mw_neighbor_table *table, Neighbor *news, pb_size_t most);
