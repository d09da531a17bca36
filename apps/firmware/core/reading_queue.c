#include "reading_queue.h"

/* More hops than this in shared slots are taken for a routing loop. */
#define MAX_SHARED_HOPS 64

const Reading *mw_queue_at(const mw_reading_queue *queue, unsigned place) {
  return &queue->readings[(queue->first + place) % MW_QUEUE];
}

uint8_t mw_queue_oldest_hops(const mw_reading_queue *queue) { return queue->hops[queue->first]; }

static bool add(mw_reading_queue *queue, const Reading *reading, uint8_t hops) {
  if (queue->length == MW_QUEUE) return false;
  int end = (queue->first + queue->length++) % MW_QUEUE;
  queue->readings[end] = *reading;
  queue->hops[end] = hops;
  return true;
}

void mw_queue_add_own(mw_reading_queue *queue, const Reading *reading) {
  if (!add(queue, reading, 0)) queue->dropped++;
}

static mw_last_accepted *find_last(mw_reading_queue *queue, uint32_t sender) {
  for (int at = 0; at < MW_NEIGHBORS; at++) {
    if (queue->last_from[at].sender == sender) return &queue->last_from[at];
  }
  return NULL;
}

bool mw_queue_accept(mw_reading_queue *queue, uint32_t sender, const Data *data, bool is_sink) {
  const Reading *reading = &data->reading;
  mw_last_accepted *last = find_last(queue, sender);
  if (last && last->reading.origin == reading->origin && last->reading.boot == reading->boot &&
      last->reading.sequence == reading->sequence) {
    return true;
  }
  if (data->hops >= MAX_SHARED_HOPS && !is_sink) {
    queue->dropped++;
  } else if (!add(queue, reading, (uint8_t)data->hops)) {
    return false;
  }
  /* A sender that is forgotten may get a repeat through, which the gateway drops. */
  if (!last) last = &queue->last_from[queue->next_forgotten++ % MW_NEIGHBORS];
  *last = (mw_last_accepted){sender, {reading->origin, reading->boot, reading->sequence}};
  return true;
}

void mw_queue_remove_oldest(mw_reading_queue *queue) {
  queue->first = (uint8_t)((queue->first + 1) % MW_QUEUE);
  queue->length--;
}
