/* A node's way through a survey: accepted, running, finished. All zeros is its first state. */
#pragma once

#include "slot_engine.h"

typedef struct {
  /* Of id 0 if none is coming. */
  Survey accepted;
  uint32_t started_id, finished_id;
  /* Whether the last survey to start was spread, and whether it runs in this slot, and in which round. */
  bool was_spread, is_spreading;
  uint32_t round;
} mw_surveying;

typedef enum { MW_NO_SURVEY, MW_SURVEY_ENDS, MW_SURVEY_SENDS, MW_SURVEY_LISTENS } mw_survey_slot;

/* Starts or ends the survey when that is due, and says what the slot is in it. */
mw_survey_slot mw_surveying_advance(mw_surveying *surveying, mw_slot_engine *engine, uint64_t slot);
/* Takes a beacon of a spread survey. False if none runs. */
bool mw_surveying_hear(const mw_surveying *surveying, mw_neighbor_table *table, const AirFrame *frame,
                       const Hear *signal);
