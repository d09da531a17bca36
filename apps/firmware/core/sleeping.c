#include "sleeping.h"

#include "transmitter.h"

static bool holds_anything(const mw_slot_engine *engine) {
  return !engine->is_sink && engine->queue.length + engine->fragments.up_count > 0;
}

/* A wait that was drawn for a crowded air would last minutes here. */
static void end_backoffs(mw_slot_engine *engine) {
  mw_backoff_succeed(&engine->up_backoff, 0);
  mw_backoff_succeed(&engine->down_backoff, 0);
}

void mw_sleeping_follow_plan(mw_slot_engine *engine) {
  engine->sleeping.surveyed_frames = 0;
  engine->sleeping.search_frames = 0;
  mw_neighbors_lapse(&engine->neighbors);
  end_backoffs(engine);
}

void mw_sleeping_begin_frame(mw_slot_engine *engine) {
  mw_sleeping *sleeping = &engine->sleeping;
  mw_neighbor_table *table = &engine->neighbors;
  bool has_route = engine->is_sink || mw_routing_follows_plan(&engine->routing);
  if (has_route != (sleeping->search_frames == 0)) mw_neighbors_lapse(table);
  sleeping->search_frames = has_route ? 0 : sleeping->search_frames + 1;
  sleeping->waited_frames = holds_anything(engine) ? sleeping->waited_frames + 1 : 0;
  sleeping->beaconless_frames++;
  if (sleeping->surveyed_frames > 0 && --sleeping->surveyed_frames == 0) end_backoffs(engine);
  if (sleeping->awake_frames == 0) return;
  sleeping->awake_frames--;
  for (int at = 0; at < table->size; at++) {
    if (table->entries[at].awake_frames > 0) table->entries[at].awake_frames--;
  }
}

void mw_sleeping_stay_awake(mw_slot_engine *engine, uint32_t peer) {
  engine->sleeping.awake_frames = MW_AWAKE_FRAMES;
  mw_neighbor *neighbor = mw_neighbors_find(&engine->neighbors, peer);
  if (neighbor) neighbor->awake_frames = MW_AWAKE_FRAMES;
}

void mw_sleeping_note_progress(mw_slot_engine *engine) {
  if (!holds_anything(engine)) engine->sleeping.waited_frames = 0;
}

bool mw_sleeping_follows_all_beacons(const mw_slot_engine *engine) {
  uint32_t frames = engine->sleeping.search_frames;
  return frames > 0 && frames <= MW_SEARCH_FRAMES && engine->sleeping.surveyed_frames == 0;
}

static bool is_searching(const mw_slot_engine *engine) {
  uint32_t frames = engine->sleeping.search_frames;
  return frames > 0 && (frames <= MW_SEARCH_FRAMES || frames % MW_SLOW_SEARCH_ONE_IN == 0);
}

/*
 * Periods are often multiples of 16 slots, which would keep a cell on one channel. So all offsets
 * outside the shared slots are shifted alike, by one more with each beacon of a parent, so that a node
 * that scans one channel soon meets one. Each sweep of the 16 starts at a random place.
 */
static uint32_t shifted(const mw_slot_engine *engine, uint32_t channel_offset, uint64_t slot) {
  const uint32_t step = (uint32_t)(slot / engine->schedule.current.period_slots / MW_SHIFT_FRAMES);
  return (channel_offset + step + mw_mix(step / MW_OFFSETS)) % MW_OFFSETS;
}

bool mw_sleeping_listen(const mw_slot_engine *engine, uint64_t slot, Action *action) {
  if (mw_schedule_slot_kind(&engine->schedule) != MW_SHARED_SLOT) {
    action->channel_offset = shifted(engine, MW_COMMON_OFFSET, slot);
  }
  return true;
}

/* The track's own readings go first. Spare cells carry fragments, and then any other readings. */
static bool act_in_bundle(mw_slot_engine *engine, const mw_bundle *bundle, uint64_t slot, Action *action) {
  uint32_t parent = engine->schedule.active.parent;
  if (bundle->track != 0) {
    uint32_t next_hop = mw_routing_next_hop(&engine->routing);
    if (next_hop == 0) next_hop = parent;
    if (engine->is_sink || (next_hop != parent && !mw_watch_is_silent(&engine->watch))) return false;
    int due = mw_queue_find(&engine->queue, bundle->track);
    if (due >= 0) mw_send_data(engine, (unsigned)due, parent, true, action);
    else if (mw_fragments_has_up(&engine->fragments, next_hop)) mw_send_up(engine, parent, true, action);
    else if (engine->queue.length > 0) mw_send_data(engine, 0, parent, true, action);
    else return false;
  }
  action->channel_offset = shifted(engine, bundle->channel_offset, slot);
  action->tx_power_dbm = engine->schedule.active.tx_power_dbm;
  return true;
}

/* A node's cell down, or the cell of its beacon if it has no children. */
static bool act_in_own_cell(mw_slot_engine *engine, uint64_t slot, Action *action) {
  const mw_config *active = &engine->schedule.active;
  if (!active->version || active->end_device) return false;
  uint64_t frames = active->has_children ? 1 : active->beacon_frames;
  if (slot % (frames * engine->schedule.current.period_slots) != active->beacon_position) return false;
  bool has_request = engine->fragments.down_count > 0;
  bool is_hurried = engine->beaconing.hurried > 0;
  if (is_hurried) engine->beaconing.hurried--;
  uint32_t due_frames = has_request ? MW_LATE_BEACON_FRAMES : active->beacon_frames;
  if (is_hurried || !active->has_children || engine->sleeping.beaconless_frames >= due_frames) {
    engine->sleeping.beaconless_frames = 0;
    mw_send_beacon(engine, true, slot, action);
  } else if (has_request) {
    mw_send_down(engine, action);
  } else {
    return false;
  }
  action->channel_offset = shifted(engine, MW_COMMON_OFFSET, slot);
  return true;
}

/* What can wait goes in the node's own cells, which cost its neighbors nothing. */
static bool contend_upward(mw_slot_engine *engine, bool is_common, Action *action) {
  const mw_sleeping *sleeping = &engine->sleeping;
  uint32_t next_hop = mw_routing_next_hop(&engine->routing);
  bool is_stuck = !mw_routing_follows_plan(&engine->routing) || sleeping->waited_frames >= MW_WAITING_FRAMES;
  bool is_urgent = is_stuck || sleeping->awake_frames > 0 || sleeping->surveyed_frames > 0 ||
                   mw_fragments_has_backlog(&engine->fragments);
  bool has_fragment = next_hop != 0 && mw_fragments_has_up(&engine->fragments, next_hop) && is_urgent;
  bool has_reading = next_hop != 0 && is_stuck && engine->queue.length > 0;
  bool needs_keep_alive = is_common && engine->watch.silence >= MW_KEEP_ALIVE_SUM;
  uint32_t parent = needs_keep_alive ? mw_schedule_parent(&engine->schedule) : 0;
  if (!(has_fragment || has_reading || parent != 0) || !mw_backoff_may_transmit(&engine->up_backoff)) return false;
  if (has_fragment) mw_send_up(engine, next_hop, false, action);
  else if (has_reading) mw_send_data(engine, 0, next_hop, false, action);
  else mw_send_keep_alive(engine, parent, action);
  return true;
}

/* In the common slot all listen. In the other shared ones only a neighbor that is known to be awake does. */
static bool listens(mw_slot_engine *engine, uint32_t hop, bool is_common) {
  if (is_common || engine->sleeping.surveyed_frames > 0) return true;
  const mw_neighbor *neighbor = mw_neighbors_find(&engine->neighbors, hop);
  return neighbor && neighbor->awake_frames > 0;
}

static bool contend(mw_slot_engine *engine, uint64_t slot, bool is_common, Action *action) {
  const mw_schedule *schedule = &engine->schedule;
  uint32_t neighbors = engine->neighbors.size;
  if (is_common && !schedule->active.version &&
      (mw_beaconing_is_hurried(&engine->beaconing, &engine->random, neighbors) ||
       mw_beaconing_is_due(&engine->beaconing, &engine->random, neighbors, &schedule->current))) {
    mw_send_beacon(engine, false, slot, action);
    return true;
  }
  if (engine->fragments.down_count > 0 && listens(engine, engine->fragments.down[0].route[0], is_common) &&
      mw_backoff_may_transmit(&engine->down_backoff)) {
    mw_send_down(engine, action);
    return true;
  }
  if (engine->is_sink) return true;
  uint32_t next_hop = mw_routing_next_hop(&engine->routing);
  if (listens(engine, next_hop, is_common) && contend_upward(engine, is_common, action)) return true;
  bool relays = !schedule->active.version || !schedule->active.end_device;
  return engine->sleeping.awake_frames > 0 || engine->sleeping.surveyed_frames > 0 || (is_common && relays);
}

bool mw_sleeping_act(mw_slot_engine *engine, uint64_t slot, Action *action) {
  const mw_schedule *schedule = &engine->schedule;
  mw_slot_kind kind = mw_schedule_slot_kind(schedule);
  if (kind == MW_SHARED_SLOT) {
    return contend(engine, slot, schedule->phase == schedule->current.period_slots - 1, action);
  }
  mw_bundle bundle;
  bool has_bundle = mw_schedule_find_bundle(schedule, slot, &bundle);
  if (has_bundle ? act_in_bundle(engine, &bundle, slot, action) : act_in_own_cell(engine, slot, action)) return true;
  if (!engine->is_sink && schedule->active.version && schedule->phase == schedule->active.parent_slot) {
    return mw_sleeping_listen(engine, slot, action);
  }
  if (engine->sleeping.surveyed_frames > 0) return contend(engine, slot, false, action);
  return is_searching(engine) && kind == MW_BEACON_SLOT && mw_sleeping_listen(engine, slot, action);
}
