#include "node.h"

#include <string.h>

#include "memory.h"
#include "port.h"
#include "uplink.h"
#include "wire.h"

/* A board that was never set up is named for its chip. */
static Setup factory_identity(void) {
  uint32_t device = mw_port_device_id();
  /* The storage may have been erased, so boot numbers that were used before are avoided by chance. */
  Setup identity = {
      .id = "mote-", .address = device ? device : 1, .seed = 1, .boot = mw_port_entropy() / 2};
  char *end = identity.id + strlen(identity.id);
  for (int shift = 28; shift >= 0; shift -= 4) *end++ = "0123456789abcdef"[(device >> shift) & 15];
  return identity;
}

void mw_node_start(mw_node *node, const Setup *setup) {
  memset(node, 0, sizeof *node);
  mw_slot_engine *engine = &node->engine;
  Setup *identity = &node->identity;
  if (!mw_memory_load(identity, &engine->schedule)) *identity = factory_identity();
  uint32_t boot = setup && setup->has_boot ? setup->boot : identity->boot + 1;
  if (setup) {
    *identity = *setup;
    memset(&engine->schedule, 0, sizeof engine->schedule);
  }
  identity->has_boot = true;
  identity->boot = boot;
  if (identity->sink) identity->meshed = false;
  node->is_unsaved = true;

  engine->address = identity->address;
  mw_averaging_start(&engine->averaging, boot);
  engine->is_sink = engine->is_synced = identity->sink;
  mw_random_seed(&engine->random, identity->seed, identity->address);
  node->stagger = mw_random_word(&engine->random);
  engine->fragments.identity = identity;
  engine->fragments.write_message = mw_uplink_write_for_mesh;
  engine->fragments.writer = node;
  engine->fragments.tells_route = node->news.for_mesh.has_hello = identity->meshed;
  node->has_clock = !identity->meshed;
  mw_engine_start(engine);
}

void mw_node_save(mw_node *node) {
  if (node->is_unsaved) mw_memory_save(&node->identity, &node->engine.schedule);
  node->is_unsaved = false;
}

void mw_node_set_clock(mw_node *node, uint64_t slot) {
  if (!node->identity.meshed) node->next_slot = slot;
}

static uint64_t staggered(const mw_node *node, uint32_t slots) {
  return ((uint64_t)node->stagger * slots) >> 32;
}

/* Reports the whole table, unless that survey's result is already on its way. */
static void report_all(mw_node *node, uint32_t survey) {
  if (survey != 0 && survey == node->news.reported_survey) return;
  mw_neighbors_mark_all_as_news(&node->engine.neighbors);
  if (node->engine.watch.has_link) node->engine.watch.is_news = true;
  node->news.has_report = true;
  if (survey != 0) node->news.reported_survey = survey;
}

static void change_plan(mw_node *node) {
  const mw_config *active = &node->engine.schedule.active;
  node->is_unsaved = true;
  if (!active->version || !active->sleeps) node->meter.is_counting = false;
  node->engine.is_synced = true;
  mw_engine_follow_plan(&node->engine);
  node->has_sample_slot = false;
  node->news.has_change = true;
}

static void take_reading(mw_node *node, const Step *step, uint64_t slot) {
  Reading reading = {.origin = node->identity.address, .boot = node->identity.boot, .slot = slot};
  Measurement own[MW_MAX_MEASUREMENTS];
  const Measurement *sensed = step->own_sensors ? own : step->measurements;
  size_t count = step->own_sensors ? mw_port_sense(own) : step->measurements_count;
  for (size_t at = 0; at < count; at++) {
    /* The gateway would refuse the whole batch for one sensor's NaN. */
    if (!mw_is_valid_measurement(&sensed[at])) continue;
    reading.measurements[reading.measurements_count++] = sensed[at];
  }
  if (reading.measurements_count == 0) return;
  reading.sequence = node->sequence++;
  mw_averaging_sense(&node->engine.averaging, &reading);
  const mw_config *active = &node->engine.schedule.active;
  mw_queue_add_own(&node->engine.queue, &reading, active->version && active->sleeps ? active->track : 0);
}

static void sample_if_due(mw_node *node, const Step *step, uint64_t slot, bool is_due_in_plan) {
  bool is_planned = node->engine.schedule.active.version != 0;
  uint32_t period = node->identity.sample_period_slots;
  uint32_t unplanned = node->identity.meshed ? MW_MESHED_UNPLANNED_SAMPLE_SLOTS : MW_UNPLANNED_SAMPLE_SLOTS;
  if (period == 0) period = is_planned ? 1 : unplanned;
  if (!node->has_sample_slot) node->sample_slot = slot + (is_planned ? 0 : staggered(node, period));
  node->has_sample_slot = true;
  /* Cells are laid out for readings that are there when the frame starts. */
  if (slot < node->sample_slot || (is_planned && !is_due_in_plan)) return;
  node->sample_slot = slot + period;
  if (!node->identity.sink) take_reading(node, step, slot);
}

static void report_if_due(mw_node *node, uint64_t slot) {
  if (slot < node->news_slot) return;
  node->news_slot = slot + MW_NEWS_SLOTS;
  if (node->identity.sink && node->engine.averaging.quantity) node->news.has_change = true;
  const mw_neighbor_table *neighbors = &node->engine.neighbors;
  bool is_meshed = node->identity.meshed;
  /* Before the first plan, a mesh has no air to spare for what the survey will tell anyway. */
  if (mw_neighbors_have_news(neighbors) && (!is_meshed || node->engine.schedule.current.version)) {
    node->news.has_report = true;
  }
  if (!node->has_report_slot) {
    node->report_slot = slot + MW_REPORT_SLOTS / 2 + staggered(node, MW_REPORT_SLOTS);
  }
  uint32_t extra_periods = is_meshed ? neighbors->size / MW_NEIGHBORS_PER_REPORT_PERIOD : 0;
  node->has_report_slot = slot < node->report_slot + extra_periods * MW_REPORT_SLOTS;
  if (!node->has_report_slot) report_all(node, 0);
}

/* Reports its duty cycle, and its link to its parent. */
static void report_self(mw_node *node) {
  mw_neighbor *parent = mw_neighbors_find(&node->engine.neighbors, node->engine.schedule.active.parent);
  if (parent) parent->is_news = true;
  if (node->engine.watch.has_link) node->engine.watch.is_news = true;
  node->news.has_duty = node->news.has_report = true;
}

static bool act_asleep(mw_node *node, const Step *step, uint64_t slot, Action *action) {
  mw_slot_engine *engine = &node->engine;
  const mw_config *active = &engine->schedule.active;
  if (engine->schedule.phase == 0 && mw_neighbors_have_news(&engine->neighbors)) node->news.has_report = true;
  if (!active->version) {
    sample_if_due(node, step, slot, false);
  } else if (active->period_slots != 0 && slot % active->period_slots == active->sample_slot) {
    sample_if_due(node, step, slot, true);
    if (mw_meter_take(&node->meter, slot, active->period_slots, node->stagger, &node->news.duty_ppm)) {
      report_self(node);
    }
  }
  return mw_engine_act(engine, slot, action);
}

static bool act(mw_node *node, const Step *step, uint64_t slot, Action *action) {
  mw_slot_engine *engine = &node->engine;
  mw_schedule *schedule = &engine->schedule;
  if (mw_schedule_advance(schedule, slot, engine->is_sink)) change_plan(node);
  mw_survey_slot survey = mw_surveying_advance(&node->surveying, engine, slot);
  if (survey == MW_SURVEY_ENDS) {
    node->has_report_slot = false;
    report_all(node, node->surveying.finished_id);
  } else if (survey != MW_NO_SURVEY) {
    mw_engine_act_in_survey(engine, survey == MW_SURVEY_SENDS, slot, action);
    return true;
  }
  node->slots_run++;
  if (mw_schedule_slot_kind(schedule) == MW_SHARED_SLOT) node->shared_slots_run++;
  if (!mw_schedule_sleeps(schedule)) mw_fragments_tick(&engine->fragments, engine->neighbors.size);
  if (schedule->current.version && schedule->phase == 0) mw_engine_begin_frame(engine);
  if (mw_schedule_sleeps(schedule)) return act_asleep(node, step, slot, action);
  if (mw_schedule_starts_beacon_cycle(schedule) && mw_neighbors_have_news(&engine->neighbors)) {
    node->news.has_report = true;
  }
  sample_if_due(node, step, slot, schedule->phase == 0);
  report_if_due(node, slot);
  return mw_engine_act(engine, slot, action);
}

void mw_node_end_transmission(mw_node *node, bool acknowledged) {
  if (node->engine.sent_kind != 0) mw_meter_count_ack_wait(&node->meter, acknowledged);
  mw_engine_end_transmission(&node->engine, acknowledged);
}

bool mw_node_step(mw_node *node, const Step *step, Action *action) {
  mw_slot_engine *engine = &node->engine;
  mw_node_end_transmission(node, step->acknowledged);
  uint64_t slot = node->next_slot++;
  bool is_lost = ++node->beaconless_slots > MW_LOST_SLOTS && node->identity.meshed;
  if (is_lost && !engine->schedule.current.version) engine->is_synced = false;
  action->channel_offset = MW_COMMON_OFFSET;
  if (node->has_clock && !act(node, step, slot, action)) return false;
  /* Listening in every slot for a network that is not there would empty its battery in two weeks. */
  bool rests = is_lost && !engine->is_synced && !action->has_frame;
  if (rests && node->beaconless_slots % MW_SCAN_CYCLE_SLOTS >= MW_SCAN_SLOTS) return false;
  mw_meter_count_action(&node->meter, action);
  return true;
}

static Refusal accept_survey(mw_node *node, const Survey *survey) {
  if (survey->id == node->surveying.finished_id) {
    report_all(node, survey->id);
  } else if (survey->id != node->surveying.accepted.id) {
    if (survey->start_slot < node->next_slot) return Refusal_REFUSAL_TOO_LATE;
    node->surveying.accepted = *survey;
  }
  return Refusal_REFUSAL_NONE;
}

static Refusal obey(mw_node *node, const Downlink *request) {
  switch (request->which_kind) {
    case Downlink_config_tag:
      return mw_schedule_stage(&node->engine.schedule, &request->kind.config);
    case Downlink_survey_tag:
      return accept_survey(node, &request->kind.survey);
    case Downlink_broadcast_tag:
      mw_beaconing_hear(&node->engine.beaconing, &request->kind.broadcast, true);
      break;
    case Downlink_chain_tag:
      /* No port has wheels. */
      return Refusal_REFUSAL_INVALID;
    case Downlink_averaging_tag:
      mw_averaging_follow(&node->engine.averaging, request->kind.averaging.quantity);
      break;
    case Downlink_activate_tag:
      mw_engine_learn(&node->engine, &request->kind.activate);
      break;
    case Downlink_resend_tag:
      if (request->kind.resend.boot != node->identity.boot) break;
      mw_queue_resend(&node->engine.queue, node->identity.address, &request->kind.resend);
      break;
    case Downlink_sampling_tag:
      if (request->kind.sampling.period_slots == node->identity.sample_period_slots) break;
      node->identity.sample_period_slots = request->kind.sampling.period_slots;
      node->identity.has_sample_period_slots = node->is_unsaved = true;
      node->has_sample_slot = false;
      break;
    default:
      break;
  }
  return Refusal_REFUSAL_NONE;
}

static void answer(mw_node *node, const Downlink *downlink, mw_answers *answers) {
  if (downlink->which_kind == Downlink_identify_tag) {
    answers->has_hello = true;
  } else if (downlink->which_kind != Downlink_ack_tag) {
    answers->refusal = obey(node, downlink);
    answers->request = downlink->request;
    answers->has_receipt = true;
  }
}

void mw_node_handle(mw_node *node, const Downlink *downlink) {
  answer(node, downlink, &node->news.for_host);
  /* Reports sent while the link was down are lost. */
  if (downlink->which_kind == Downlink_identify_tag && !node->identity.meshed) {
    mw_neighbors_mark_all_as_news(&node->engine.neighbors);
  }
}

/* A request that cannot be read is refused, as far as its number could be. */
static void handle_from_mesh(mw_node *node, const uint8_t *bytes, size_t length) {
  Downlink downlink;
  mw_answers *answers = &node->news.for_mesh;
  if (mw_decode_downlink(bytes, length, &downlink)) {
    answer(node, &downlink, answers);
  } else if (downlink.request != 0) {
    bool is_config = downlink.which_kind == Downlink_config_tag;
    answers->refusal = is_config ? Refusal_REFUSAL_TOO_LARGE : Refusal_REFUSAL_INVALID;
    answers->request = downlink.request;
    answers->has_receipt = true;
  }
}

/* The first beacon sets the clock, and after that only those from the next hop to the sink. */
static void follow_clock(mw_node *node, uint32_t sender, const Beacon *beacon) {
  if (!beacon->has_slot) return;
  bool is_from_next_hop = sender == mw_routing_next_hop(&node->engine.routing);
  if (node->has_clock && (beacon->slot + 1 == node->next_slot || !is_from_next_hop)) return;
  node->has_clock = true;
  node->next_slot = beacon->slot + 1;
  node->has_sample_slot = node->has_report_slot = node->meter.is_counting = false;
  node->news_slot = node->engine.beaconing.roll_call = 0;
}

static void answer_roll_call(mw_node *node, uint64_t slot) {
  mw_slot_engine *engine = &node->engine;
  /* One from the future was made before the sink's clock went back. */
  if (slot > node->next_slot) return;
  if (mw_beaconing_hear_roll_call(&engine->beaconing, &engine->random, slot, engine->neighbors.size)) {
    node->news.for_mesh.has_hello = node->identity.meshed;
    engine->fragments.is_heartbeat_due = true;
  }
}

void mw_node_call_roll(mw_node *node) {
  if (node->identity.sink) answer_roll_call(node, node->next_slot);
}

bool mw_node_hear(mw_node *node, const AirFrame *frame, const Hear *signal) {
  mw_slot_engine *engine = &node->engine;
  bool is_beacon = frame->which_kind == AirFrame_beacon_tag;
  bool acknowledges =
      !is_beacon && node->has_clock && mw_engine_hear_addressed(engine, frame, node->next_slot - 1);
  mw_meter_count_reception(&node->meter, signal->frame.size, acknowledges);
  if (is_beacon) {
    node->beaconless_slots = 0;
    if (node->identity.meshed) follow_clock(node, frame->sender, &frame->kind.beacon);
    if (!node->has_clock || mw_surveying_hear(&node->surveying, &engine->neighbors, frame, signal)) return false;
    if (mw_engine_hear_beacon(engine, frame, signal, node->next_slot)) node->news.has_change = true;
    answer_roll_call(node, frame->kind.beacon.roll_call);
    return false;
  }
  size_t length = mw_fragments_take_message(&engine->fragments);
  if (length > 0 && node->identity.meshed) handle_from_mesh(node, engine->fragments.incoming, length);
  return acknowledges;
}
