/* What outlasts a restart: the node's identity with its boot number, and the plan that it follows. */
#pragma once

#include "schedule.h"
#include "serial.pb.h"

/* Fills in the identity, and the schedule's current plan if one is stored. False if all is blank. */
bool mw_memory_load(Setup *identity, mw_schedule *schedule);
/* A power cut in the middle leaves what was saved before. */
void mw_memory_save(const Setup *identity, const mw_schedule *schedule);
