#include "surveying.h"

/* A node's slot in a round of a spread survey. */
static uint32_t drawn_slot(const Survey *survey, uint32_t address, uint32_t round) {
  return mw_mix(mw_mix(survey->id + round) ^ address) % survey->round_slots;
}

/* Whether no other node in the table drew the sender's slot. */
static bool is_alone(const Survey *survey, const mw_neighbor_table *table, uint32_t sender, uint32_t round) {
  uint32_t slot = drawn_slot(survey, sender, round);
  for (int at = 0; at < table->size; at++) {
    uint32_t other = table->entries[at].address;
    if (other != sender && drawn_slot(survey, other, round) == slot) return false;
  }
  return true;
}

/* A beacon counts as sent only if no other that this node knows of, nor its own, drew the same slot. */
static void count_round(const Survey *survey, mw_slot_engine *engine, uint32_t round) {
  mw_neighbor_table *table = &engine->neighbors;
  uint32_t own = drawn_slot(survey, engine->address, round);
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (drawn_slot(survey, entry->address, round) == own) continue;
    if (is_alone(survey, table, entry->address, round)) entry->sent++;
  }
}

mw_survey_slot mw_surveying_advance(mw_surveying *surveying, mw_slot_engine *engine, uint64_t slot) {
  Survey *survey = &surveying->accepted;
  surveying->is_spreading = false;
  if (survey->id == 0 || slot < survey->start_slot) return MW_NO_SURVEY;
  if (surveying->started_id != survey->id) {
    surveying->started_id = survey->id;
    surveying->was_spread = survey->spread;
    mw_neighbors_clear(&engine->neighbors);
    engine->beaconing.scheduled_count = 0;
  }
  uint64_t round = (slot - survey->start_slot) / survey->round_slots;
  uint64_t place = (slot - survey->start_slot) % survey->round_slots;
  if (survey->spread && place == 0 && round > 0) count_round(survey, engine, (uint32_t)round - 1);
  if (round < survey->rounds) {
    surveying->is_spreading = survey->spread;
    surveying->round = (uint32_t)round;
    uint32_t own = survey->spread ? drawn_slot(survey, engine->address, surveying->round) : survey->position;
    return place == own ? MW_SURVEY_SENDS : MW_SURVEY_LISTENS;
  }
  surveying->finished_id = survey->id;
  survey->id = 0;
  mw_engine_end_survey(engine);
  mw_neighbors_finish_survey(&engine->neighbors, (uint16_t)survey->rounds, survey->spread);
  return MW_SURVEY_ENDS;
}

bool mw_surveying_hear(const mw_surveying *surveying, mw_neighbor_table *table, const AirFrame *frame,
                       const Hear *signal) {
  if (!surveying->accepted.spread || !surveying->is_spreading) return false;
  if (!frame->kind.beacon.scheduled) return true;
  bool is_clear = is_alone(&surveying->accepted, table, frame->sender, surveying->round);
  mw_neighbors_record_spread(table, frame->sender, &frame->kind.beacon, signal, surveying->round, is_clear);
  return true;
}
