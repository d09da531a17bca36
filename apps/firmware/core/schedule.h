/* Which plan governs the air, whether this node has its part of it, and where the frame stands. */
#pragma once

#include "config.h"

/* A slotframe or configuration of version 0 is none. */
typedef struct {
  /* Governs the air. Without one, every slot is shared. */
  Timetable current;
  Timetable upcoming;
  /*
   * This node's part of the current plan, which may have been carried over from an earlier version.
   * Without it the node is unscheduled, in shared slots only.
   */
  mw_config active;
  mw_config staged;
  /* Counts from the slotframe's start; `phase` is the slot's place in the frame. */
  int64_t frame;
  uint32_t phase;
} mw_schedule;

typedef enum { MW_CELL_SLOT, MW_BEACON_SLOT, MW_SHARED_SLOT } mw_slot_kind;

const Timetable *mw_schedule_newest(const mw_schedule *schedule);
bool mw_schedule_sleeps(const mw_schedule *schedule);
/* The parent in the plan that it follows; 0 for none. */
uint32_t mw_schedule_parent(const mw_schedule *schedule);
/* The version of the plan whose cells it follows; 0 for none. */
uint32_t mw_schedule_active_version(const mw_schedule *schedule);
/* Holds a configuration ready, or says why not. */
Refusal mw_schedule_stage(mw_schedule *schedule, const Config *config);
/* True if the slotframe is new here. */
bool mw_schedule_learn(mw_schedule *schedule, const Timetable *timetable);
/* Moves to a slot. True if the slotframe or this node's part in it changes there. */
bool mw_schedule_advance(mw_schedule *schedule, uint64_t slot, bool is_sink);
mw_slot_kind mw_schedule_slot_kind(const mw_schedule *schedule);
/* The channel offset of this node's cell in the slot, or -1 if it has none of that kind. */
int mw_schedule_transmit_offset(const mw_schedule *schedule);
int mw_schedule_receive_offset(const mw_schedule *schedule);
/* Whether this node has a bundle of a sleeping plan in the slot, and which. */
bool mw_schedule_find_bundle(const mw_schedule *schedule, uint64_t slot, mw_bundle *found);
bool mw_schedule_is_own_beacon_slot(const mw_schedule *schedule);
bool mw_schedule_starts_beacon_cycle(const mw_schedule *schedule);
/* For a shared slot. The others are kept for the fragments that bring a repair. */
bool mw_schedule_is_open_to_readings(const mw_schedule *schedule);
/* Without a plan, a node passes on everyone's broadcasts. */
bool mw_schedule_relays_for(const mw_schedule *schedule, uint32_t sender);
