/* Makes the frames that a node sends. Each fills in an action that is to listen on the common offset. */
#pragma once

#include "engine_state.h"

/* 0 if the frame is for all. */
uint32_t mw_addressee_of(const AirFrame *frame);
void mw_send_beacon(mw_slot_engine *engine, bool scheduled, uint64_t slot, Action *action);
/* `place` is that of the reading in the queue. `in_cell` is false in a shared slot. */
void mw_send_data(mw_slot_engine *engine, unsigned place, uint32_t receiver, bool in_cell, Action *action);
void mw_send_up(mw_slot_engine *engine, uint32_t receiver, bool in_cell, Action *action);
/* Its receiver only acknowledges it. */
void mw_send_keep_alive(mw_slot_engine *engine, uint32_t receiver, Action *action);
void mw_send_down(mw_slot_engine *engine, Action *action);
bool mw_is_keep_alive(const AirFrame *frame);
