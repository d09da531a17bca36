#include "schedule.h"


static int offset_in_slot(const uint32_t *cells, size_t count, uint32_t slot) {
  for (size_t at = 0; at < count; at++) {
    if (cells[at] / MW_OFFSETS == slot) return (int)(cells[at] % MW_OFFSETS);
  }
  return -1;
}

static bool has_two_cells_in_a_slot(const Config *config) {
  const uint32_t *transmit = config->transmit_cells, *receive = config->receive_cells;
  for (size_t at = 0; at < config->transmit_cells_count; at++) {
    uint32_t slot = transmit[at] / MW_OFFSETS;
    if (offset_in_slot(transmit, at, slot) >= 0) return true;
    if (offset_in_slot(receive, config->receive_cells_count, slot) >= 0) return true;
  }
  for (size_t at = 0; at < config->receive_cells_count; at++) {
    if (offset_in_slot(receive, at, receive[at] / MW_OFFSETS) >= 0) return true;
  }
  return false;
}

/* Never negative, as a clock that has gone back to before the start would make `%`. */
static int64_t modulo(int64_t value, uint32_t divisor) {
  int64_t rest = value % divisor;
  return rest < 0 ? rest + divisor : rest;
}

const Timetable *mw_schedule_newest(const mw_schedule *schedule) {
  return schedule->upcoming.version ? &schedule->upcoming : &schedule->current;
}

bool mw_schedule_sleeps(const mw_schedule *schedule) {
  return schedule->current.version && schedule->current.sleeps;
}

uint32_t mw_schedule_parent(const mw_schedule *schedule) {
  return schedule->active.version ? schedule->active.parent : 0;
}

uint32_t mw_schedule_active_version(const mw_schedule *schedule) {
  return schedule->active.version ? schedule->current.version : 0;
}

Refusal mw_schedule_stage(mw_schedule *schedule, const Config *config) {
  if (!mw_config_fits(config)) return Refusal_REFUSAL_TOO_LARGE;
  if (has_two_cells_in_a_slot(config) || (config->parent == 0 && config->transmit_cells_count > 0)) {
    return Refusal_REFUSAL_INVALID;
  }
  if (config->version != schedule->active.version) mw_config_pack(config, &schedule->staged);
  return Refusal_REFUSAL_NONE;
}

bool mw_schedule_learn(mw_schedule *schedule, const Timetable *timetable) {
  bool is_new = timetable->version > mw_schedule_newest(schedule)->version;
  if (is_new) schedule->upcoming = *timetable;
  return is_new;
}

bool mw_schedule_advance(mw_schedule *schedule, uint64_t slot, bool is_sink) {
  const Timetable *current = &schedule->current;
  bool starts = schedule->upcoming.version && slot >= schedule->upcoming.start_slot;
  if (starts) {
    bool is_carried = schedule->upcoming.has_amends && schedule->upcoming.amends == current->version;
    schedule->current = schedule->upcoming;
    schedule->upcoming.version = 0;
    if (!is_carried) schedule->active.version = 0;
  }
  if (!current->version) return false;
  bool joins = schedule->staged.version == current->version;
  if (joins) {
    schedule->active = schedule->staged;
    schedule->staged.version = 0;
    if (!is_sink && schedule->active.parent == 0) schedule->active.version = 0;
  }
  /* A config is for one kind of slotframe. */
  if (schedule->active.sleeps != current->sleeps) schedule->active.version = 0;
  int64_t elapsed = (int64_t)slot - (int64_t)current->start_slot;
  schedule->phase = (uint32_t)modulo(elapsed, current->period_slots);
  schedule->frame = (elapsed - schedule->phase) / current->period_slots;
  return starts || joins;
}

mw_slot_kind mw_schedule_slot_kind(const mw_schedule *schedule) {
  const Timetable *current = &schedule->current;
  if (!current->version) return MW_SHARED_SLOT;
  if (schedule->phase < current->cell_slots) return MW_CELL_SLOT;
  bool is_beacon_slot = schedule->phase < current->cell_slots + current->beacon_slots;
  return is_beacon_slot ? MW_BEACON_SLOT : MW_SHARED_SLOT;
}

int mw_schedule_transmit_offset(const mw_schedule *schedule) {
  const mw_config *active = &schedule->active;
  if (!active->version) return -1;
  return offset_in_slot(active->cells, active->transmit_count, schedule->phase);
}

int mw_schedule_receive_offset(const mw_schedule *schedule) {
  const mw_config *active = &schedule->active;
  if (!active->version) return -1;
  return offset_in_slot(active->cells + active->transmit_count, active->receive_count, schedule->phase);
}

bool mw_schedule_find_bundle(const mw_schedule *schedule, uint64_t slot, mw_bundle *found) {
  const mw_config *active = &schedule->active;
  const uint32_t *words = active->cells + active->transmit_count + active->receive_count;
  for (size_t at = 0; active->version && at < active->bundle_words; at += MW_BUNDLE_WORDS) {
    *found = mw_bundle_at(words + at);
    uint64_t place = slot % found->period_slots;
    if (place >= found->slot && place - found->slot < found->count) return true;
  }
  return false;
}

bool mw_schedule_is_own_beacon_slot(const mw_schedule *schedule) {
  if (!schedule->active.version) return false;
  int64_t frame_in_cycle = modulo(schedule->frame, schedule->active.beacon_frames);
  uint32_t slot_in_frame = schedule->phase - schedule->current.cell_slots;
  return frame_in_cycle * schedule->current.beacon_slots + slot_in_frame ==
         schedule->active.beacon_position;
}

bool mw_schedule_starts_beacon_cycle(const mw_schedule *schedule) {
  return schedule->phase == 0 && schedule->active.version &&
         modulo(schedule->frame, schedule->active.beacon_frames) == 0;
}

bool mw_schedule_is_open_to_readings(const mw_schedule *schedule) {
  const Timetable *current = &schedule->current;
  return !current->version || schedule->phase + MW_READING_SLOTS >= current->period_slots;
}

bool mw_schedule_relays_for(const mw_schedule *schedule, uint32_t sender) {
  if (!schedule->active.version) return true;
  for (size_t at = 0; at < schedule->active.relay_for_count; at++) {
    if (schedule->active.relay_for[at] == sender) return true;
  }
  return false;
}
