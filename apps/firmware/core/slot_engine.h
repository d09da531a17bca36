/* Decides what a node's radio does in each slot, and takes in what it hears. */
#pragma once

#include "engine_state.h"

/* Call once the address, the random numbers and the stored plan are in place. */
void mw_engine_start(mw_slot_engine *engine);
/* Call when the slotframe or this node's part in it has changed. */
void mw_engine_follow_plan(mw_slot_engine *engine);
void mw_engine_learn(mw_slot_engine *engine, const Timetable *timetable);
void mw_engine_begin_frame(mw_slot_engine *engine);
/* Both change an action that is to listen on the common offset. False to sleep. */
bool mw_engine_act(mw_slot_engine *engine, uint64_t slot, Action *action);
void mw_engine_act_in_survey(mw_slot_engine *engine, bool sends, uint64_t slot, Action *action);
void mw_engine_end_survey(mw_slot_engine *engine);
/* True if the beacon brings a new broadcast. */
bool mw_engine_hear_beacon(mw_slot_engine *engine, const AirFrame *frame, const Hear *signal,
                           uint64_t next_slot);
/* Whether to acknowledge the frame. */
bool mw_engine_hear_addressed(mw_slot_engine *engine, const AirFrame *frame, uint64_t slot);
/* Does nothing unless the last action sent a frame that asks for an acknowledgement. */
void mw_engine_end_transmission(mw_slot_engine *engine, bool acknowledged);
