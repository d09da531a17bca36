/* Decides what a node's radio does in each slot, and takes in what it hears. */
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

typedef struct {
  uint32_t address;
  bool is_sink;
  /* Until a node knows which plan governs the air it only listens, and so jams nobody. */
  bool is_synced;
  bool had_spare_cell;
  /* The frame that awaits its acknowledgement; of kind 0 if there is none. */
  bool sent_in_cell;
  pb_size_t sent_kind;
  uint32_t sent_to;
  mw_random random;
  mw_backoff up_backoff, down_backoff;
  mw_beaconing beaconing;
  mw_routing routing;
  mw_parent_watch watch;
  mw_neighbor_table neighbors;
  mw_schedule schedule;
  mw_reading_queue queue;
  mw_fragments fragments;
  mw_averaging averaging;
} mw_slot_engine;

/* Call once the address, the random numbers and the stored plan are in place. */
void mw_engine_start(mw_slot_engine *engine);
/* Call when the slotframe or this node's part in it has changed. */
void mw_engine_follow_plan(mw_slot_engine *engine);
void mw_engine_learn(mw_slot_engine *engine, const Timetable *timetable);
void mw_engine_begin_frame(mw_slot_engine *engine);
/* Both change an action that is to listen on the common offset. False to sleep. */
bool mw_engine_act(mw_slot_engine *engine, uint64_t slot, Action *action);
void mw_engine_act_in_survey(mw_slot_engine *engine, const Survey *survey, uint64_t slot,
                             Action *action);
/* True if the beacon brings a new broadcast. */
bool mw_engine_hear_beacon(mw_slot_engine *engine, const AirFrame *frame, const Hear *signal,
                           uint64_t next_slot);
/* Whether to acknowledge the frame. */
bool mw_engine_hear_addressed(mw_slot_engine *engine, const AirFrame *frame);
/* Does nothing unless the last action sent a frame that asks for an acknowledgement. */
void mw_engine_end_transmission(mw_slot_engine *engine, bool acknowledged);
