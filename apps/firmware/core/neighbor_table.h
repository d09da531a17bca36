/* What a node has heard of the beacons around it, and which neighbor it sends to without a plan. */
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
  /* Readings given up on since this neighbor last acknowledged one. */
  uint16_t strikes;
  /* Whether the counts are of scheduled beacons, which are not mixed with contended ones. */
  bool scheduled;
  bool has_rssi;
  bool has_range;
} mw_neighbor;

typedef struct {
  /* In the order of their arrival. */
  mw_neighbor entries[MW_NEIGHBORS];
  uint8_t size;
  /* Set when there is something that the gateway should hear of soon. */
  bool has_news;
  /* One of the entries, or `former` once the parent has left the table, or NULL. */
  mw_neighbor *parent;
  mw_neighbor former;
} mw_neighbor_table;

void mw_neighbors_clear(mw_neighbor_table *table);
/* Counts a beacon, and those missed since the last. NULL if the table has no room. */
mw_neighbor *mw_neighbors_record(mw_neighbor_table *table, uint32_t sender, const Beacon *beacon,
                                 const Hear *signal);
/* Every neighbor sent `rounds` beacons, those before the first heard and after the last too. */
void mw_neighbors_finish_survey(mw_neighbor_table *table, uint16_t rounds);
Neighbor mw_neighbor_report(const mw_neighbor *entry);
