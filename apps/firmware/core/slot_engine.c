#include "slot_engine.h"

#include "wire.h"

/* Beacons and contention use this channel offset, which the planner fills last. */
#define COMMON_OFFSET 15
/* After this many frames of tries and no acknowledgement, the node suspects a plan it missed. */
#define MAX_SILENT_FRAMES 8

static void put_frame(Action *action, const AirFrame *frame) {
  action->frame.size =
      mw_encode(AirFrame_fields, frame, action->frame.bytes, sizeof action->frame.bytes);
  action->has_frame = true;
}

static void send_beacon(mw_slot_engine *engine, bool scheduled, Action *action) {
  AirFrame frame = {.sender = engine->address, .which_kind = AirFrame_beacon_tag};
  const mw_neighbor_table *neighbors = &engine->neighbors;
  const Timetable *timetable = mw_schedule_newest(&engine->schedule);
  frame.kind.beacon = (Beacon){
      .scheduled = scheduled,
      .has_cost = engine->is_sink || neighbors->parent,
      .cost = neighbors->parent ? mw_gradient_cost(&engine->gradient, neighbors) : 0,
      .has_timetable = timetable->version != 0,
      .timetable = *timetable,
  };
  Beacon *beacon = &frame.kind.beacon;
  mw_beaconing_fill(&engine->beaconing, beacon);
  beacon->has_gossip =
      !beacon->has_broadcast && mw_averaging_next(&engine->averaging, &beacon->gossip);
  put_frame(action, &frame);
}

/* `version` is that of the plan, or 0 in a shared slot. */
static void send_data(mw_slot_engine *engine, uint32_t receiver, uint32_t version, Action *action) {
  AirFrame frame = {.sender = engine->address, .which_kind = AirFrame_data_tag};
  frame.kind.data = (Data){
      .receiver = receiver,
      .version = version,
      .hops = version == 0 ? mw_queue_oldest_hops(&engine->queue) + 1u : 0,
      .has_reading = true,
      .reading = *mw_queue_at(&engine->queue, 0),
  };
  engine->sent_in_shared_slot = version == 0;
  engine->is_awaiting_ack = true;
  action->addressee = receiver;
  put_frame(action, &frame);
}

/* The sink's readings are for its host, and never go on the air. */
static bool has_data(const mw_slot_engine *engine) {
  return engine->queue.length > 0 && !engine->is_sink;
}

static bool act_in_cell(mw_slot_engine *engine, Action *action) {
  const Config *config = &engine->schedule.active;
  int offset = mw_schedule_receive_offset(&engine->schedule);
  if (offset < 0) {
    offset = mw_schedule_transmit_offset(&engine->schedule);
    if (offset < 0 || !has_data(engine)) return false;
    send_data(engine, config->parent, config->version, action);
  }
  action->channel_offset = (uint32_t)offset;
  action->tx_power_dbm = config->tx_power_dbm;
  return true;
}

static void contend(mw_slot_engine *engine, Action *action) {
  const mw_neighbor *parent = engine->neighbors.parent;
  bool is_guest = engine->schedule.current.version != 0;
  if (mw_beaconing_is_due(&engine->beaconing, &engine->random, engine->neighbors.size, is_guest)) {
    send_beacon(engine, false, action);
  } else if (has_data(engine) && parent && mw_backoff_may_transmit(&engine->backoff)) {
    send_data(engine, parent->address, 0, action);
  }
}

static void count_silent_frame(mw_slot_engine *engine) {
  if (engine->tried_in_frame && ++engine->silent_frames > MAX_SILENT_FRAMES) {
    engine->is_synced = false;
    engine->silent_frames = 0;
  }
  engine->tried_in_frame = false;
}

bool mw_engine_act(mw_slot_engine *engine, Action *action) {
  const mw_schedule *schedule = &engine->schedule;
  if (schedule->active.version && schedule->phase == 0) count_silent_frame(engine);
  action->channel_offset = COMMON_OFFSET;
  if (!engine->is_synced) return true;
  switch (mw_schedule_slot_kind(schedule)) {
    case MW_CELL_SLOT:
      return act_in_cell(engine, action);
    case MW_BEACON_SLOT:
      if (mw_schedule_is_own_beacon_slot(schedule)) send_beacon(engine, true, action);
      break;
    case MW_SHARED_SLOT:
      if (!schedule->active.version) contend(engine, action);
      break;
  }
  return true;
}

void mw_engine_act_in_survey(mw_slot_engine *engine, const Survey *survey, uint64_t slot,
                             Action *action) {
  action->channel_offset = COMMON_OFFSET;
  if ((slot - survey->start_slot) % survey->round_slots == survey->position) {
    send_beacon(engine, true, action);
  }
}

bool mw_engine_hear_beacon(mw_slot_engine *engine, const AirFrame *frame, const Hear *signal,
                           uint64_t next_slot) {
  const Beacon *beacon = &frame->kind.beacon;
  mw_neighbor *sender = mw_neighbors_record(&engine->neighbors, frame->sender, beacon, signal);
  if (sender && !engine->is_sink) {
    mw_gradient_consider(&engine->gradient, &engine->neighbors, sender, beacon);
  }
  mw_averaging_hear(&engine->averaging, engine->address, frame, sender);
  if (beacon->has_timetable) {
    mw_schedule_learn(&engine->schedule, &beacon->timetable);
    /* A timetable yet to start does not say which one holds until then. */
    if (beacon->timetable.start_slot <= next_slot) engine->is_synced = true;
  } else {
    /* Scheduled beacons without a timetable are a survey, which a latecomer must sit out. */
    engine->is_synced = !beacon->scheduled || engine->is_sink;
  }
  return beacon->has_broadcast &&
         mw_beaconing_hear(&engine->beaconing, &beacon->broadcast,
                           mw_schedule_relays_for(&engine->schedule, frame->sender));
}

bool mw_engine_hear_data(mw_slot_engine *engine, const AirFrame *frame) {
  const Data *data = &frame->kind.data;
  bool fits_plan = data->version == 0 || data->version == engine->schedule.active.version;
  return data->receiver == engine->address && fits_plan &&
         mw_queue_accept(&engine->queue, frame->sender, data, engine->is_sink);
}

void mw_engine_end_transmission(mw_slot_engine *engine, bool acknowledged) {
  if (!engine->is_awaiting_ack) return;
  engine->is_awaiting_ack = false;
  mw_neighbor *parent = engine->neighbors.parent;
  if (acknowledged) mw_queue_remove_oldest(&engine->queue);
  if (!engine->sent_in_shared_slot) {
    engine->tried_in_frame = !acknowledged;
    if (acknowledged) engine->silent_frames = 0;
  } else if (acknowledged) {
    mw_backoff_succeed(&engine->backoff);
    if (parent) parent->strikes = 0;
  } else if (!mw_backoff_fail(&engine->backoff, &engine->random)) {
    mw_queue_remove_oldest(&engine->queue);
    engine->queue.dropped++;
    if (parent && parent->strikes < UINT16_MAX) parent->strikes++;
  }
}
