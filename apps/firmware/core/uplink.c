#include "uplink.h"

#include <string.h>

#include "wire.h"

static Status status_of(const mw_node *node) {
  const mw_slot_engine *engine = &node->engine;
  return (Status){.slot = node->next_slot,
                  .active_version = engine->schedule.active.version,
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
      .firmware = MW_FIRMWARE,
      .has_capacity = true,
      .capacity = {.neighbors = MW_NEIGHBORS, .queue = MW_QUEUE, .cells = MW_CELLS, .relays = MW_RELAYS},
      .has_status = true,
      .status = status_of(node),
  };
  memcpy(uplink->kind.hello.id, node->identity.id, sizeof node->identity.id);
}

static void put_report_part(mw_node *node, Uplink *uplink) {
  const mw_neighbor_table *table = &node->engine.neighbors;
  mw_news *news = &node->news;
  NeighborReport *report = &uplink->kind.report;
  uplink->which_kind = Uplink_report_tag;
  while (report->neighbors_count < pb_arraysize(NeighborReport, neighbors) &&
         news->reported_neighbors < table->size) {
    report->neighbors[report->neighbors_count++] =
        mw_neighbor_report(&table->entries[news->reported_neighbors++]);
  }
  news->has_report = news->reported_neighbors < table->size;
  if (!news->has_report) report->finished_survey = news->reported_survey;
}

static unsigned put_readings(const mw_reading_queue *queue, Uplink *uplink) {
  Readings *batch = &uplink->kind.readings;
  uplink->which_kind = Uplink_readings_tag;
  pb_size_t count = 0;
  for (; count < pb_arraysize(Readings, readings) && count < queue->length; count++) {
    batch->readings[count] = *mw_queue_at(queue, count);
  }
  return batch->readings_count = count;
}

bool mw_uplink_is_waiting(const mw_node *node, bool with_readings, unsigned skipped) {
  const mw_news *news = &node->news;
  return news->has_receipt || news->has_hello || news->has_change || news->has_report ||
         (with_readings && node->identity.sink && node->engine.queue.length > skipped);
}

unsigned mw_uplink_next(mw_node *node, bool with_readings, Reply *reply) {
  if (!mw_uplink_is_waiting(node, with_readings, 0)) return 0;
  Uplink uplink;
  memset(&uplink, 0, sizeof uplink);
  uplink.address = node->identity.address;
  mw_news *news = &node->news;
  unsigned readings = 0;
  /* A receipt leaves in the reply to its own request, so one place for it is enough. */
  if (news->has_receipt) {
    put_receipt(node, news->request, news->refusal, &uplink);
    news->has_receipt = false;
  } else if (news->has_hello) {
    put_hello(node, &uplink);
    news->has_hello = false;
  } else if (news->has_change) {
    put_receipt(node, 0, Refusal_REFUSAL_NONE, &uplink);
    news->has_change = false;
  } else if (news->has_report) {
    put_report_part(node, &uplink);
  } else {
    readings = put_readings(&node->engine.queue, &uplink);
  }
  reply->has_uplink = true;
  reply->uplink.size =
      mw_encode(Uplink_fields, &uplink, reply->uplink.bytes, sizeof reply->uplink.bytes);
  return readings;
}
