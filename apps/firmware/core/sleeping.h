/* What a node's radio does under a sleeping slotframe. */
#pragma once

#include "engine_state.h"

void mw_sleeping_follow_plan(mw_slot_engine *engine);
/* Call once the routing knows whether the parent is silent. */
void mw_sleeping_begin_frame(mw_slot_engine *engine);
/* Call for each frame outside the data cells. `peer` is the other end if it surely had the frame, or else 0. */
void mw_sleeping_stay_awake(mw_slot_engine *engine, uint32_t peer);
/* Call when a frame has left. */
void mw_sleeping_note_progress(mw_slot_engine *engine);
/* Whether it listens for all of its neighbors' beacons. */
bool mw_sleeping_follows_all_beacons(const mw_slot_engine *engine);
/* Both change an action that is to listen on the common offset. False to sleep. */
bool mw_sleeping_act(mw_slot_engine *engine, uint64_t slot, Action *action);
/* Listens where the beacons of this slot are. */
bool mw_sleeping_listen(const mw_slot_engine *engine, uint64_t slot, Action *action);
