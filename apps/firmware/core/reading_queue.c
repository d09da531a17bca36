#include "reading_queue.h"

void mw_queue_read(const mw_reading_queue *queue, unsigned place, Reading *reading) {
  const mw_held_reading *held = &queue->readings[(queue->first + place) % MW_QUEUE];
  *reading = (Reading){.origin = held->id.origin,
                       .boot = held->id.boot,
                       .sequence = held->id.sequence,
                       .slot = (uint64_t)held->slot_high << 32 | held->slot_low,
                       .measurements_count = held->count};
  for (int at = 0; at < held->count; at++) {
    reading->measurements[at] = (Measurement){held->quantities[at], held->values[at]};
  }
}

uint8_t mw_queue_oldest_hops(const mw_reading_queue *queue) {
  return queue->readings[queue->first].hops;
}

static bool add(mw_reading_queue *queue, const Reading *reading, uint8_t hops) {
  if (queue->length == MW_QUEUE) return false;
  mw_held_reading *held = &queue->readings[(queue->first + queue->length++) % MW_QUEUE];
  *held = (mw_held_reading){.id = {reading->origin, reading->boot, reading->sequence},
                            .slot_low = (uint32_t)reading->slot,
                            .slot_high = (uint8_t)(reading->slot >> 32),
                            .count = (uint8_t)reading->measurements_count,
                            .hops = hops};
  for (int at = 0; at < held->count; at++) {
    held->quantities[at] = (uint16_t)reading->measurements[at].quantity;
    held->values[at] = reading->measurements[at].value;
  }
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

bool mw_queue_accept(mw_reading_queue *queue, uint32_t sender, const Data *data, bool may_drop) {
  const Reading *reading = &data->reading;
  mw_last_accepted *last = find_last(queue, sender);
  if (last && last->hops == data->hops && last->reading.origin == reading->origin &&
      last->reading.boot == reading->boot && last->reading.sequence == reading->sequence) {
    return true;
  }
  if (may_drop && data->hops >= MW_MAX_SHARED_HOPS) {
    queue->dropped++;
  } else if (!add(queue, reading, (uint8_t)data->hops)) {
    return false;
  }
  /* A sender that is forgotten may get a repeat through, which the gateway drops. */
  if (!last) last = &queue->last_from[queue->next_forgotten++ % MW_NEIGHBORS];
  *last = (mw_last_accepted){
      sender, {reading->origin, reading->boot, reading->sequence}, (uint8_t)data->hops};
  return true;
}

void mw_queue_remove_oldest(mw_reading_queue *queue) {
  queue->first = (uint8_t)((queue->first + 1) % MW_QUEUE);
  queue->length--;
}
