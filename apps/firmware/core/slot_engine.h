/* Decides what a node's radio does in each slot, and takes in what it hears. */
#pragma once

#include "averaging.h"
#include "backoff.h"
#include "beaconing.h"
#include "gradient.h"
#include "reading_queue.h"
#include "schedule.h"

typedef struct {
  uint32_t address;
  bool is_sink;
  /* Until a node knows which plan governs the air it only listens, and so jams nobody. */
  bool is_synced;
  bool is_awaiting_ack;
  bool sent_in_shared_slot;
  bool tried_in_frame;
  uint8_t silent_frames;
  mw_random random;
  mw_backoff backoff;
  mw_beaconing beaconing;
  mw_gradient gradient;
  mw_neighbor_table neighbors;
  mw_schedule schedule;
  mw_reading_queue queue;
  mw_averaging averaging;
} mw_slot_engine;

/* Fills in an action that is all zeros. False to sleep. */
bool mw_engine_act(mw_slot_engine *engine, Action *action);
void mw_engine_act_in_survey(mw_slot_engine *engine, const Survey *survey, uint64_t slot,
                             Action *action);
/* True if the beacon brings a new broadcast. */
bool mw_engine_hear_beacon(mw_slot_engine *engine, const AirFrame *frame, const Hear *signal,
                           uint64_t next_slot);
/* Whether to acknowledge the frame. */
bool mw_engine_hear_data(mw_slot_engine *engine, const AirFrame *frame);
/* Does nothing unless the last action sent data. */
void mw_engine_end_transmission(mw_slot_engine *engine, bool acknowledged);
