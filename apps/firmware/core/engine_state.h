/* The tables and counts that the parts of the slot engine share. */
#pragma once

#include "averaging.h"
#include "backoff.h"
#include "beaconing.h"
#include "routing.h"
#include "fragments.h"
#include "parent_watch.h"
#include "reading_queue.h"
#include "schedule.h"

/* Beacons and contention use this channel offset, which the planner fills last. */
#define MW_COMMON_OFFSET 15

/* The counts of a sleeping slotframe, all in slotframes. */
typedef struct {
  /* For which it listens in all shared slots, and for which every free slot is shared. */
  uint16_t awake_frames, surveyed_frames;
  /* That it has been without its route in the plan, held something, and sent no beacon. */
  uint32_t search_frames, waited_frames, beaconless_frames;
} mw_sleeping;

typedef struct {
  uint32_t address;
  bool is_sink;
  /* Until a node knows which plan governs the air it only listens, and so jams nobody. */
  bool is_synced;
  bool had_spare_cell, is_surveying;
  /* The frame that awaits its acknowledgement; of kind 0 if there is none. */
  bool sent_in_cell, sent_keep_alive;
  uint8_t sent_place;
  pb_size_t sent_kind;
  uint32_t sent_to;
  mw_random random;
  mw_backoff up_backoff, down_backoff;
  mw_beaconing beaconing;
  mw_sleeping sleeping;
  mw_routing routing;
  mw_parent_watch watch;
  mw_neighbor_table neighbors;
  mw_schedule schedule;
  mw_reading_queue queue;
  mw_fragments fragments;
  mw_averaging averaging;
} mw_slot_engine;

