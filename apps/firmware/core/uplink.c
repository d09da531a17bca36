#include "uplink.h"

#include <string.h>

#include "wire.h"

static Status status_of(const mw_node *node) {
  const mw_slot_engine *engine = &node->engine;
  uint32_t active_version = mw_schedule_active_version(&engine->schedule);
  bool sleeps = active_version != 0 && engine->schedule.active.sleeps;
  return (Status){.slot = node->next_slot,
                  .has_sample_period_slots = node->identity.sample_period_slots != 0,
                  .sample_period_slots = node->identity.sample_period_slots,
                  .has_reading_slots = sleeps,
                  .reading_slots = engine->schedule.active.period_slots,
                  .has_taken = sleeps,
                  .taken = node->sequence,
                  .has_neighbors = node->identity.meshed && !engine->schedule.current.version,
                  .neighbors = engine->neighbors.size,
                  .active_version = active_version,
                  .has_carried_from = engine->schedule.active.version != active_version,
                  .carried_from = engine->schedule.active.version,
                  .staged_version = engine->schedule.staged.version,
                  .announced_version = mw_schedule_newest(&engine->schedule)->version,
                  .queued = engine->is_sink ? 0 : engine->queue.length,
                  .dropped = engine->queue.dropped,
                  .broadcast = engine->beaconing.last_broadcast,
                  .has_average = engine->averaging.quantity != 0,
                  .average = {.quantity = engine->averaging.quantity,
                              .has_estimate = engine->averaging.has_estimate,
                              .estimate = engine->averaging.estimate}};
}

static void put_receipt(const mw_node *node, uint32_t request, Refusal refusal, Uplink *uplink) {
  uplink->which_kind = Uplink_receipt_tag;
  uplink->kind.receipt = (Receipt){
      .request = request, .has_status = true, .status = status_of(node), .refusal = refusal};
}

static void put_hello(const mw_node *node, Uplink *uplink) {
  uplink->which_kind = Uplink_hello_tag;
  uplink->kind.hello = (Hello){
      .boot = node->identity.boot,
      .sink = node->identity.sink,
      .meshed = node->identity.meshed,
      .firmware = MW_FIRMWARE,
      .has_capacity = true,
      .capacity = {.neighbors = MW_NEIGHBORS,
                   .queue = MW_QUEUE,
                   .cells = MW_CELLS,
                   .relays = MW_RELAYS,
                   .has_kept = true,
                   .kept = MW_KEPT},
      .has_status = true,
      .status = status_of(node),
  };
  memcpy(uplink->kind.hello.id, node->identity.id, sizeof node->identity.id);
}

static void put_report_part(mw_node *node, pb_size_t most, Uplink *uplink) {
  mw_neighbor_table *table = &node->engine.neighbors;
  mw_parent_watch *watch = &node->engine.watch;
  mw_news *news = &node->news;
  NeighborReport *report = &uplink->kind.report;
  uplink->which_kind = Uplink_report_tag;
  report->neighbors_count = mw_neighbors_take_news(table, report->neighbors, most);
  report->has_parent = watch->is_news;
  report->parent = watch->link;
  report->has_duty_ppm = news->has_duty;
  report->duty_ppm = news->duty_ppm;
  watch->is_news = news->has_duty = false;
  news->has_report = mw_neighbors_have_news(table);
  if (news->has_report) return;
  report->finished_survey = news->reported_survey;
  news->reported_survey = 0;
}

static unsigned put_readings(const mw_reading_queue *queue, Uplink *uplink) {
  Readings *batch = &uplink->kind.readings;
  uplink->which_kind = Uplink_readings_tag;
  pb_size_t count = 0;
  for (; count < pb_arraysize(Readings, readings) && count < queue->length; count++) {
    mw_queue_read(queue, count, &batch->readings[count]);
  }
  return batch->readings_count = count;
}

static bool has_news(const mw_node *node) {
  return node->news.has_change || node->news.has_report || node->engine.watch.is_news;
}

/* False if nothing was asked for. */
static bool put_answer(const mw_node *node, mw_answers *answers, Uplink *uplink) {
  if (answers->has_hello) {
    put_hello(node, uplink);
    answers->has_hello = false;
  } else if (answers->has_receipt) {
    put_receipt(node, answers->request, answers->refusal, uplink);
    answers->has_receipt = false;
  }
  return uplink->which_kind != 0;
}

static void put_news(mw_node *node, pb_size_t most_neighbors, Uplink *uplink) {
  if (node->news.has_change) put_receipt(node, 0, Refusal_REFUSAL_NONE, uplink);
  else put_report_part(node, most_neighbors, uplink);
  node->news.has_change = false;
}

static void begin(const mw_node *node, Uplink *uplink) {
  memset(uplink, 0, sizeof *uplink);
  uplink->address = node->identity.address;
}

bool mw_uplink_is_waiting(const mw_node *node, bool with_readings, unsigned skipped) {
  const mw_answers *answers = &node->news.for_host;
  return answers->has_hello || answers->has_receipt || (!node->identity.meshed && has_news(node)) ||
         (with_readings && node->identity.sink && node->engine.queue.length > skipped);
}

unsigned mw_uplink_next(mw_node *node, bool with_readings, Reply *reply) {
  if (!mw_uplink_is_waiting(node, with_readings, 0)) return 0;
  Uplink uplink;
  begin(node, &uplink);
  unsigned readings = 0;
  /* An answer leaves in the reply to its own request, so one place for it is enough. */
  if (!put_answer(node, &node->news.for_host, &uplink)) {
    if (has_news(node)) put_news(node, pb_arraysize(NeighborReport, neighbors), &uplink);
    else readings = put_readings(&node->engine.queue, &uplink);
  }
  reply->has_uplink = true;
  reply->uplink.size =
      mw_encode(Uplink_fields, &uplink, reply->uplink.bytes, sizeof reply->uplink.bytes);
  return readings;
}

size_t mw_uplink_write_for_mesh(void *writer, uint8_t *bytes, size_t room) {
  mw_node *node = writer;
  Uplink uplink;
  begin(node, &uplink);
  bool fits_more = node->surveying.was_spread && node->identity.address < MW_SHORT_ADDRESSES;
  /* An answer holds the status, and so tells of any change too. */
  if (put_answer(node, &node->news.for_mesh, &uplink)) node->news.has_change = false;
  else if (has_news(node)) put_news(node, MW_MESHED_REPORT_NEIGHBORS + (fits_more ? 1 : 0), &uplink);
  else return 0;
  return mw_encode(Uplink_fields, &uplink, bytes, room);
}
