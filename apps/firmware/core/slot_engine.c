#include "slot_engine.h"

#include "sleeping.h"
#include "transmitter.h"

static void hurry(mw_slot_engine *engine) {
  mw_beaconing_hurry(&engine->beaconing, &engine->random, engine->neighbors.size);
}

static void review_route(mw_slot_engine *engine) {
  if (mw_routing_review(&engine->routing)) hurry(engine);
}

/* The sink's readings are for its host, and never go on the air. */
static uint32_t readings_to_send(const mw_slot_engine *engine) {
  return engine->is_sink ? 0 : engine->queue.length;
}

void mw_engine_start(mw_slot_engine *engine) {
  mw_beaconing_start(&engine->beaconing, &engine->random);
  mw_routing_start(&engine->routing, &engine->neighbors, engine->is_sink);
  if (engine->schedule.current.version) mw_engine_follow_plan(engine);
}

void mw_engine_follow_plan(mw_slot_engine *engine) {
  uint32_t parent = mw_schedule_parent(&engine->schedule);
  mw_watch_follow(&engine->watch, parent, mw_neighbors_find(&engine->neighbors, parent));
  mw_routing_follow_plan(&engine->routing, parent);
  if (mw_schedule_sleeps(&engine->schedule)) mw_sleeping_follow_plan(engine);
  review_route(engine);
}

void mw_engine_learn(mw_slot_engine *engine, const Timetable *timetable) {
  if (mw_schedule_learn(&engine->schedule, timetable)) hurry(engine);
}

void mw_engine_begin_frame(mw_slot_engine *engine) {
  engine->had_spare_cell = false;
  bool sleeps = mw_schedule_sleeps(&engine->schedule);
  uint32_t least_silence = sleeps && mw_schedule_parent(&engine->schedule) ? 1 : 0;
  bool is_in_doubt = mw_watch_begin_frame(&engine->watch, readings_to_send(engine), least_silence);
  if (is_in_doubt && !sleeps) engine->is_synced = false;
  if (mw_schedule_starts_beacon_cycle(&engine->schedule) && !sleeps) {
    mw_neighbors_begin_beacon_cycle(&engine->neighbors);
  }
  mw_routing_begin_frame(&engine->routing, mw_watch_is_silent(&engine->watch));
  if (sleeps) mw_sleeping_begin_frame(engine);
  review_route(engine);
}

/* ---- Sending ---- */

/* Fragments get only the cells that no reading needs. False if there is nothing to send. */
static bool send_in_cell(mw_slot_engine *engine, Action *action) {
  uint32_t parent = engine->schedule.active.parent;
  uint32_t next_hop = mw_routing_next_hop(&engine->routing);
  if (next_hop == 0) next_hop = parent;
  /* A silent parent is still tried, which is how the node learns that it is back. */
  if (next_hop != parent && !mw_watch_is_silent(&engine->watch)) return false;
  if (readings_to_send(engine) > 0) {
    mw_send_data(engine, 0, parent, true, action);
  } else {
    engine->had_spare_cell = true;
    if (mw_fragments_has_up(&engine->fragments, next_hop)) mw_send_up(engine, parent, true, action);
  }
  return action->has_frame;
}

static bool act_in_cell(mw_slot_engine *engine, Action *action) {
  int offset = mw_schedule_receive_offset(&engine->schedule);
  if (offset < 0) {
    offset = mw_schedule_transmit_offset(&engine->schedule);
    if (offset < 0 || !send_in_cell(engine, action)) return false;
  }
  action->channel_offset = (uint32_t)offset;
  action->tx_power_dbm = engine->schedule.active.tx_power_dbm;
  return true;
}

static void contend_upward(mw_slot_engine *engine, Action *action) {
  uint32_t next_hop = mw_routing_next_hop(&engine->routing);
  bool follows_plan = mw_routing_follows_plan(&engine->routing);
  if (next_hop == 0) return;
  if (follows_plan && engine->had_spare_cell && !mw_fragments_has_backlog(&engine->fragments)) return;
  bool has_fragment = mw_fragments_has_up(&engine->fragments, next_hop);
  bool has_reading = !follows_plan && readings_to_send(engine) > 0 &&
                     mw_schedule_is_open_to_readings(&engine->schedule);
  if (!(has_fragment || has_reading) || !mw_backoff_may_transmit(&engine->up_backoff)) return;
  if (has_fragment) mw_send_up(engine, next_hop, false, action);
  else mw_send_data(engine, 0, next_hop, false, action);
}

static bool is_beacon_due(mw_slot_engine *engine) {
  const mw_schedule *schedule = &engine->schedule;
  uint32_t neighbors = engine->neighbors.size;
  if (mw_beaconing_is_hurried(&engine->beaconing, &engine->random, neighbors)) return true;
  return !schedule->active.version &&
         mw_beaconing_is_due(&engine->beaconing, &engine->random, neighbors, &schedule->current);
}

static void contend(mw_slot_engine *engine, uint64_t slot, Action *action) {
  if (is_beacon_due(engine)) {
    mw_send_beacon(engine, false, slot, action);
  } else if (engine->fragments.down_count > 0 && mw_backoff_may_transmit(&engine->down_backoff)) {
    mw_send_down(engine, action);
  } else {
    contend_upward(engine, action);
  }
}

bool mw_engine_act(mw_slot_engine *engine, uint64_t slot, Action *action) {
  engine->is_surveying = false;
  if (mw_schedule_sleeps(&engine->schedule)) {
    return engine->is_synced ? mw_sleeping_act(engine, slot, action) : mw_sleeping_listen(engine, slot, action);
  }
  if (!engine->is_synced) return true;
  switch (mw_schedule_slot_kind(&engine->schedule)) {
    case MW_CELL_SLOT:
      return act_in_cell(engine, action);
    case MW_BEACON_SLOT:
      if (mw_schedule_is_own_beacon_slot(&engine->schedule)) mw_send_beacon(engine, true, slot, action);
      break;
    case MW_SHARED_SLOT:
      contend(engine, slot, action);
      break;
  }
  return true;
}

void mw_engine_act_in_survey(mw_slot_engine *engine, bool sends, uint64_t slot, Action *action) {
  engine->is_surveying = true;
  if (sends) mw_send_beacon(engine, true, slot, action);
}

void mw_engine_end_survey(mw_slot_engine *engine) {
  engine->is_synced = true;
  if (mw_schedule_sleeps(&engine->schedule)) engine->sleeping.surveyed_frames = MW_SURVEYED_FRAMES;
}

static void end_contention(mw_slot_engine *engine, bool is_reading, bool acknowledged) {
  bool has_plan = engine->schedule.current.version != 0;
  bool sleeps = mw_schedule_sleeps(&engine->schedule);
  if (sleeps && engine->sent_to == mw_schedule_parent(&engine->schedule)) {
    mw_watch_count_shared(&engine->watch, acknowledged);
  }
  uint8_t max_exponent = sleeps ? MW_SLEEPING_BACKOFF_EXPONENT : MW_PLANNED_BACKOFF_EXPONENT;
  if (!has_plan || (sleeps && engine->sleeping.surveyed_frames > 0)) max_exponent = MW_UNPLANNED_BACKOFF_EXPONENT;
  if (acknowledged) mw_backoff_succeed(&engine->up_backoff, 0);
  else if (mw_backoff_fail(&engine->up_backoff, &engine->random, max_exponent)) return;
  /* Under a plan a reading is kept, since a repair will make a way for it. */
  if (!acknowledged && is_reading && !has_plan) {
    mw_queue_remove(&engine->queue, engine->sent_place, false);
    engine->queue.dropped++;
  }
  mw_routing_judge(&engine->routing, engine->sent_to, acknowledged);
  review_route(engine);
}

void mw_engine_end_transmission(mw_slot_engine *engine, bool acknowledged) {
  pb_size_t kind = engine->sent_kind;
  engine->sent_kind = 0;
  if (kind == 0) return;
  bool sleeps = mw_schedule_sleeps(&engine->schedule);
  if (sleeps && !engine->sent_in_cell && !engine->sent_keep_alive) {
    mw_sleeping_stay_awake(engine, acknowledged ? engine->sent_to : 0);
  }
  if (kind == AirFrame_down_tag) {
    mw_backoff *backoff = &engine->down_backoff;
    if (!acknowledged && mw_backoff_fail(backoff, &engine->random, MW_DOWN_BACKOFF_EXPONENT)) return;
    mw_fragments_end_down(&engine->fragments, acknowledged);
    mw_backoff_succeed(backoff, MW_DOWN_PAUSE_SLOTS);
    return;
  }
  bool is_reading = kind == AirFrame_data_tag;
  if (acknowledged && is_reading) {
    bool is_own = engine->queue.packets[engine->sent_place].origin == engine->address;
    mw_queue_remove(&engine->queue, engine->sent_place, is_own);
  } else if (acknowledged && !engine->sent_keep_alive) {
    mw_fragments_sent_up(&engine->fragments, engine->sent_to);
  }
  if (sleeps) mw_sleeping_note_progress(engine);
  if (engine->sent_in_cell) mw_watch_count(&engine->watch, is_reading, acknowledged);
  else end_contention(engine, is_reading, acknowledged);
}

/* ---- Hearing ---- */

bool mw_engine_hear_beacon(mw_slot_engine *engine, const AirFrame *frame, const Hear *signal,
                           uint64_t next_slot) {
  const Beacon *beacon = &frame->kind.beacon;
  bool sleeps = mw_schedule_sleeps(&engine->schedule);
  bool is_from_parent = frame->sender == mw_schedule_parent(&engine->schedule);
  bool is_awaited = is_from_parent || engine->is_surveying || mw_sleeping_follows_all_beacons(engine);
  mw_neighbor *sender = mw_neighbors_record(&engine->neighbors, frame->sender, beacon, signal,
                                            sleeps && beacon->scheduled && !is_awaited);
  if (sleeps && is_from_parent) mw_watch_hear_beacon(&engine->watch);
  mw_routing_hear(&engine->routing, frame->sender, beacon, sender);
  review_route(engine);
  mw_averaging_hear(&engine->averaging, engine->address, frame, sender);
  if (beacon->has_timetable) {
    mw_engine_learn(engine, &beacon->timetable);
    /* A slotframe yet to start does not say which one holds until then. */
    if (beacon->timetable.start_slot <= next_slot) engine->is_synced = true;
  } else {
    /* Scheduled beacons without a slotframe are a survey, which a latecomer must sit out. */
    engine->is_synced = !beacon->scheduled || engine->is_sink;
  }
  return beacon->has_broadcast &&
         mw_beaconing_hear(&engine->beaconing, &beacon->broadcast,
                           mw_schedule_relays_for(&engine->schedule, frame->sender));
}

bool mw_engine_hear_addressed(mw_slot_engine *engine, const AirFrame *frame, uint64_t slot) {
  const mw_schedule *schedule = &engine->schedule;
  const Data *data = &frame->kind.data;
  bool is_data = frame->which_kind == AirFrame_data_tag;
  if (mw_addressee_of(frame) != engine->address) return false;
  mw_bundle bundle;
  bool in_cell = frame->which_kind != AirFrame_down_tag && mw_schedule_find_bundle(schedule, slot, &bundle);
  if (mw_schedule_sleeps(schedule) && !in_cell && !mw_is_keep_alive(frame)) {
    mw_sleeping_stay_awake(engine, frame->sender);
  }
  if (frame->which_kind == AirFrame_down_tag) {
    return mw_fragments_hear_down(&engine->fragments, &frame->kind.down);
  }
  if (is_data && data->version != 0 && data->version != mw_schedule_active_version(schedule)) {
    return false;
  }
  mw_routing_distrust(&engine->routing, frame->sender);
  review_route(engine);
  if (!is_data) return mw_fragments_hear_up(&engine->fragments, &frame->kind.up);
  bool may_drop = !engine->is_sink && !schedule->current.version;
  return mw_queue_accept(&engine->queue, frame->sender, data, may_drop);
}
