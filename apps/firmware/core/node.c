#include "node.h"

#include <string.h>

#include "memory.h"
#include "port.h"
#include "wire.h"

#define UNPLANNED_SAMPLE_SLOTS 1000
/* Five minutes at 10 ms. News waits only for the next of the shorter periods. */
#define REPORT_SLOTS 30000u
#define NEWS_SLOTS 500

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
  mw_memory_save(identity, &engine->schedule);

  engine->address = identity->address;
  mw_averaging_start(&engine->averaging, boot);
  engine->is_sink = engine->is_synced = identity->sink;
  mw_random_seed(&engine->random, identity->seed, identity->address);
  node->stagger = mw_random_word(&engine->random);
  mw_beaconing_start(&engine->beaconing, &engine->random);
}

static uint64_t staggered(const mw_node *node, uint32_t slots) {
  return ((uint64_t)node->stagger * slots) >> 32;
}

static void start_report(mw_node *node, uint32_t finished_survey) {
  if (finished_survey || !node->news.has_report) node->news.reported_survey = finished_survey;
  node->news.has_report = true;
  node->news.reported_neighbors = 0;
  node->engine.neighbors.has_news = false;
}

static void change_plan(mw_node *node) {
  mw_memory_save(&node->identity, &node->engine.schedule);
  node->engine.is_synced = true;
  node->has_sample_slot = false;
  node->news.has_change = true;
}

static bool is_surveying(mw_node *node, uint64_t slot) {
  Survey *survey = &node->survey;
  if (survey->id == 0 || slot < survey->start_slot) return false;
  if (node->started_survey != survey->id) {
    node->started_survey = survey->id;
    mw_neighbors_clear(&node->engine.neighbors);
    node->engine.beaconing.scheduled_count = 0;
  }
  if (slot < survey->start_slot + (uint64_t)survey->rounds * survey->round_slots) return true;
  node->finished_survey = survey->id;
  survey->id = 0;
  node->engine.is_synced = true;
  node->has_report_slot = false;
  mw_neighbors_finish_survey(&node->engine.neighbors, (uint16_t)survey->rounds);
  start_report(node, node->finished_survey);
  return false;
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
  mw_queue_add_own(&node->engine.queue, &reading);
}

static void sample_if_due(mw_node *node, const Step *step, uint64_t slot) {
  const mw_schedule *schedule = &node->engine.schedule;
  bool is_planned = schedule->active.version != 0;
  uint32_t period = node->sample_period_slots;
  if (period == 0) period = is_planned ? 1 : UNPLANNED_SAMPLE_SLOTS;
  if (!node->has_sample_slot) node->sample_slot = slot + (is_planned ? 0 : staggered(node, period));
  node->has_sample_slot = true;
  /* Cells are laid out for readings that are there when the frame starts. */
  if (slot < node->sample_slot || (is_planned && schedule->phase != 0)) return;
  node->sample_slot = slot + period;
  if (!node->identity.sink) take_reading(node, step, slot);
}

static void report_if_due(mw_node *node, uint64_t slot) {
  if (slot < node->news_slot) return;
  node->news_slot = slot + NEWS_SLOTS;
  if (node->identity.sink && node->engine.averaging.quantity) node->news.has_change = true;
  if (!node->has_report_slot) {
    node->report_slot = slot + REPORT_SLOTS / 2 + staggered(node, REPORT_SLOTS);
  }
  node->has_report_slot = slot <= node->report_slot && !node->engine.neighbors.has_news;
  if (!node->has_report_slot) start_report(node, 0);
}

bool mw_node_step(mw_node *node, const Step *step, Action *action) {
  mw_engine_end_transmission(&node->engine, step->acknowledged);
  uint64_t slot = node->next_slot++;
  if (mw_schedule_advance(&node->engine.schedule, slot)) change_plan(node);
  if (is_surveying(node, slot)) {
    mw_engine_act_in_survey(&node->engine, &node->survey, slot, action);
    return true;
  }
  sample_if_due(node, step, slot);
  report_if_due(node, slot);
  return mw_engine_act(&node->engine, action);
}

bool mw_node_hear(mw_node *node, const AirFrame *frame, const Hear *signal) {
  if (frame->which_kind == AirFrame_data_tag) return mw_engine_hear_data(&node->engine, frame);
  if (mw_engine_hear_beacon(&node->engine, frame, signal, node->next_slot)) {
    node->news.has_change = true;
  }
  return false;
}

static Refusal accept_survey(mw_node *node, const Survey *survey) {
  if (survey->id == node->finished_survey) {
    start_report(node, survey->id);
  } else if (survey->id != node->survey.id) {
    if (survey->start_slot < node->next_slot) return Refusal_REFUSAL_TOO_LATE;
    node->survey = *survey;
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
      mw_schedule_learn(&node->engine.schedule, &request->kind.activate);
      break;
    case Downlink_sampling_tag:
      if (request->kind.sampling.period_slots == node->sample_period_slots) break;
      node->sample_period_slots = request->kind.sampling.period_slots;
      node->has_sample_slot = false;
      break;
    default:
      break;
  }
  return Refusal_REFUSAL_NONE;
}

void mw_node_handle(mw_node *node, const Downlink *downlink) {
  if (downlink->which_kind == Downlink_identify_tag) {
    node->news.has_hello = true;
    /* Reports sent while the link was down are lost. */
    if (node->engine.neighbors.size > 0) node->engine.neighbors.has_news = true;
  } else if (downlink->which_kind != Downlink_ack_tag) {
    node->news.refusal = obey(node, downlink);
    node->news.request = downlink->request;
    node->news.has_receipt = true;
  }
}
