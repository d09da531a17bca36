#include "reading_queue.h"

#include <string.h>

void mw_queue_read(const mw_reading_queue *queue, unsigned place, Reading *reading) {
  const mw_packet *packet = &queue->packets[place];
  const mw_sample *sample = &packet->sample;
  *reading = (Reading){.origin = packet->origin,
                       .boot = packet->boot,
                       .sequence = sample->sequence,
                       .slot = (uint64_t)sample->slot_high << 32 | sample->slot_low,
                       .measurements_count = sample->count};
  for (int at = 0; at < sample->count; at++) {
    reading->measurements[at] = (Measurement){sample->quantities[at], sample->values[at]};
  }
}

int mw_queue_find(const mw_reading_queue *queue, uint32_t track) {
  for (int at = 0; at < queue->length; at++) {
    if (queue->packets[at].track == track) return at;
  }
  return -1;
}

static bool add(mw_reading_queue *queue, const Reading *reading, uint8_t hops, uint16_t track) {
  if (queue->length == MW_QUEUE) return false;
  mw_sample sample = {.sequence = reading->sequence,
                      .slot_low = (uint32_t)reading->slot,
                      .slot_high = (uint8_t)(reading->slot >> 32),
                      .count = (uint8_t)reading->measurements_count};
  for (int at = 0; at < sample.count; at++) {
    sample.quantities[at] = (uint16_t)reading->measurements[at].quantity;
    sample.values[at] = reading->measurements[at].value;
  }
  queue->packets[queue->length++] = (mw_packet){sample, reading->origin, reading->boot, track, hops};
  return true;
}

void mw_queue_add_own(mw_reading_queue *queue, const Reading *reading, uint16_t track) {
  if (!add(queue, reading, 0, track)) queue->dropped++;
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
  } else if (!add(queue, reading, (uint8_t)data->hops, (uint16_t)data->track)) {
    return false;
  }
  /* A sender that is forgotten may get a repeat through, which the gateway drops. */
  if (!last) last = &queue->last_from[queue->next_forgotten++ % MW_NEIGHBORS];
  *last = (mw_last_accepted){
      sender, {reading->origin, reading->boot, reading->sequence}, (uint8_t)data->hops};
  return true;
}

void mw_queue_remove(mw_reading_queue *queue, unsigned place, bool is_own) {
  mw_packet *packet = &queue->packets[place];
  if (is_own && packet->hops == 0) {
    if (queue->kept_count == MW_KEPT) {
      memmove(queue->kept, queue->kept + 1, --queue->kept_count * sizeof *queue->kept);
    }
    queue->kept[queue->kept_count++] = packet->sample;
  }
  memmove(packet, packet + 1, (--queue->length - place) * sizeof *packet);
}

/* Their extra hop tells them from a repeat. */
void mw_queue_resend(mw_reading_queue *queue, uint32_t origin, const Resend *resend) {
  for (int at = 0; at < queue->kept_count && queue->length < MW_QUEUE; at++) {
    uint32_t sequence = queue->kept[at].sequence;
    if (sequence < resend->first_sequence || sequence - resend->first_sequence >= resend->count) continue;
    queue->packets[queue->length++] = (mw_packet){queue->kept[at], origin, resend->boot, 0, 1};
  }
}
