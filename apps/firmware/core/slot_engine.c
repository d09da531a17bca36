#include "slot_engine.h"

#include "wire.h"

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
  const Config *active = &engine->schedule.active;
  uint32_t parent = active->version ? active->parent : 0;
  mw_watch_follow(&engine->watch, parent, mw_neighbors_find(&engine->neighbors, parent));
  mw_routing_follow_plan(&engine->routing, parent);
  review_route(engine);
}

void mw_engine_learn(mw_slot_engine *engine, const Timetable *timetable) {
  if (mw_schedule_learn(&engine->schedule, timetable)) hurry(engine);
}

void mw_engine_begin_frame(mw_slot_engine *engine) {
  engine->had_spare_cell = false;
  if (mw_watch_begin_frame(&engine->watch, readings_to_send(engine))) engine->is_synced = false;
  if (mw_schedule_starts_beacon_cycle(&engine->schedule)) {
    mw_neighbors_begin_beacon_cycle(&engine->neighbors);
  }
  mw_routing_begin_frame(&engine->routing, mw_watch_is_silent(&engine->watch));
  review_route(engine);
}

/* ---- Sending ---- */

/* 0 if the frame is for all. */
static uint32_t addressee_of(const AirFrame *frame) {
  if (frame->which_kind == AirFrame_data_tag) return frame->kind.data.receiver;
  if (frame->which_kind == AirFrame_up_tag) return frame->kind.up.receiver;
  return frame->which_kind == AirFrame_down_tag ? frame->kind.down.route[0] : 0;
}

static void send(mw_slot_engine *engine, AirFrame *frame, Action *action) {
  frame->sender = engine->address;
  action->frame.size =
      mw_encode(AirFrame_fields, frame, action->frame.bytes, sizeof action->frame.bytes);
  action->has_frame = true;
  action->addressee = engine->sent_to = addressee_of(frame);
  engine->sent_kind = action->addressee ? frame->which_kind : 0;
}

static void send_beacon(mw_slot_engine *engine, bool scheduled, uint64_t slot, Action *action) {
  AirFrame frame = {.which_kind = AirFrame_beacon_tag};
  const Timetable *timetable = mw_schedule_newest(&engine->schedule);
  uint32_t cost = mw_routing_rank(&engine->routing);
  Beacon *beacon = &frame.kind.beacon;
  *beacon = (Beacon){.scheduled = scheduled,
                     .has_cost = cost != MW_NO_ROUTE,
                     .cost = cost,
                     .has_timetable = timetable->version != 0,
                     .timetable = *timetable,
                     .has_slot = true,
                     .slot = slot};
  mw_beaconing_fill(&engine->beaconing, beacon);
  beacon->has_gossip = !beacon->has_broadcast && !beacon->has_roll_call &&
                       mw_averaging_next(&engine->averaging, &beacon->gossip);
  send(engine, &frame, action);
}

/* `version` is that of the plan, or 0 in a shared slot. */
static void send_data(mw_slot_engine *engine, uint32_t receiver, uint32_t version, Action *action) {
  AirFrame frame = {.which_kind = AirFrame_data_tag};
  frame.kind.data = (Data){.receiver = receiver,
                           .version = version,
                           .hops = (uint8_t)(mw_queue_oldest_hops(&engine->queue) + 1),
                           .has_reading = true};
  mw_queue_read(&engine->queue, 0, &frame.kind.data.reading);
  send(engine, &frame, action);
}

static void send_up(mw_slot_engine *engine, uint32_t receiver, Action *action) {
  AirFrame frame = {.which_kind = AirFrame_up_tag};
  mw_fragments_next_up(&engine->fragments, receiver, &frame.kind.up);
  send(engine, &frame, action);
}

static void send_down(mw_slot_engine *engine, Action *action) {
  AirFrame frame = {.which_kind = AirFrame_down_tag, .kind.down = engine->fragments.down[0]};
  send(engine, &frame, action);
}

/* Fragments get only the cells that no reading needs. False if there is nothing to send. */
static bool send_in_cell(mw_slot_engine *engine, Action *action) {
  uint32_t parent = engine->schedule.active.parent;
  uint32_t next_hop = mw_routing_next_hop(&engine->routing);
  if (next_hop == 0) next_hop = parent;
  /* A silent parent is still tried, which is how the node learns that it is back. */
  if (next_hop != parent && !mw_watch_is_silent(&engine->watch)) return false;
  engine->sent_in_cell = true;
  if (readings_to_send(engine) > 0) {
    send_data(engine, parent, mw_schedule_active_version(&engine->schedule), action);
  } else {
    engine->had_spare_cell = true;
    if (mw_fragments_has_up(&engine->fragments, next_hop)) send_up(engine, parent, action);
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
  if (has_fragment) send_up(engine, next_hop, action);
  else send_data(engine, next_hop, 0, action);
}

static bool is_beacon_due(mw_slot_engine *engine) {
  const mw_schedule *schedule = &engine->schedule;
  uint32_t neighbors = engine->neighbors.size;
  if (mw_beaconing_is_hurried(&engine->beaconing, &engine->random, neighbors)) return true;
  return !schedule->active.version &&
         mw_beaconing_is_due(&engine->beaconing, &engine->random, neighbors, &schedule->current);
}

static void contend(mw_slot_engine *engine, uint64_t slot, Action *action) {
  engine->sent_in_cell = false;
  if (is_beacon_due(engine)) {
    send_beacon(engine, false, slot, action);
  } else if (engine->fragments.down_count > 0 && mw_backoff_may_transmit(&engine->down_backoff)) {
    send_down(engine, action);
  } else {
    contend_upward(engine, action);
  }
}

bool mw_engine_act(mw_slot_engine *engine, uint64_t slot, Action *action) {
  if (!engine->is_synced) return true;
  switch (mw_schedule_slot_kind(&engine->schedule)) {
    case MW_CELL_SLOT:
      return act_in_cell(engine, action);
    case MW_BEACON_SLOT:
      if (mw_schedule_is_own_beacon_slot(&engine->schedule)) send_beacon(engine, true, slot, action);
      break;
    case MW_SHARED_SLOT:
      contend(engine, slot, action);
      break;
  }
  return true;
}

void mw_engine_act_in_survey(mw_slot_engine *engine, const Survey *survey, uint64_t slot,
                             Action *action) {
  if ((slot - survey->start_slot) % survey->round_slots == survey->position) {
    send_beacon(engine, true, slot, action);
  }
}

static void end_contention(mw_slot_engine *engine, bool is_reading, bool acknowledged) {
  bool has_plan = engine->schedule.current.version != 0;
  uint8_t max_exponent = has_plan ? MW_PLANNED_BACKOFF_EXPONENT : MW_UNPLANNED_BACKOFF_EXPONENT;
  if (acknowledged) mw_backoff_succeed(&engine->up_backoff, 0);
  else if (mw_backoff_fail(&engine->up_backoff, &engine->random, max_exponent)) return;
  /* Under a plan a reading is kept, since a repair will make a way for it. */
  if (!acknowledged && is_reading && !has_plan) {
    mw_queue_remove_oldest(&engine->queue);
    engine->queue.dropped++;
  }
  mw_routing_judge(&engine->routing, engine->sent_to, acknowledged);
  review_route(engine);
}

void mw_engine_end_transmission(mw_slot_engine *engine, bool acknowledged) {
  pb_size_t kind = engine->sent_kind;
  engine->sent_kind = 0;
  if (kind == AirFrame_down_tag) {
    mw_backoff *backoff = &engine->down_backoff;
    if (!acknowledged && mw_backoff_fail(backoff, &engine->random, MW_DOWN_BACKOFF_EXPONENT)) return;
    mw_fragments_end_down(&engine->fragments, acknowledged);
    mw_backoff_succeed(backoff, MW_DOWN_PAUSE_SLOTS);
  } else if (kind != 0) {
    bool is_reading = kind == AirFrame_data_tag;
    if (acknowledged && is_reading) mw_queue_remove_oldest(&engine->queue);
    if (acknowledged && !is_reading) mw_fragments_sent_up(&engine->fragments, engine->sent_to);
    if (engine->sent_in_cell) mw_watch_count(&engine->watch, is_reading, acknowledged);
    else end_contention(engine, is_reading, acknowledged);
  }
}

/* ---- Hearing ---- */

bool mw_engine_hear_beacon(mw_slot_engine *engine, const AirFrame *frame, const Hear *signal,
                           uint64_t next_slot) {
  const Beacon *beacon = &frame->kind.beacon;
  mw_neighbor *sender = mw_neighbors_record(&engine->neighbors, frame->sender, beacon, signal);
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

bool mw_engine_hear_addressed(mw_slot_engine *engine, const AirFrame *frame) {
  const mw_schedule *schedule = &engine->schedule;
  const Data *data = &frame->kind.data;
  bool is_data = frame->which_kind == AirFrame_data_tag;
  if (addressee_of(frame) != engine->address) return false;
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
