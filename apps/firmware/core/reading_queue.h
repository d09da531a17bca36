/* The readings that a node answers for, oldest first. On the sink they wait for the host. */
#pragma once

#include "sizes.h"

typedef struct {
  uint32_t sender;
  ReadingId reading;
  uint8_t hops;
} mw_last_accepted;

/* A reading in two thirds of the room that nanopb's structure takes. */
typedef struct {
  ReadingId id;
  float values[pb_arraysize(Reading, measurements)];
  uint16_t quantities[pb_arraysize(Reading, measurements)];
  uint32_t slot_low;
  uint8_t slot_high;
  uint8_t count;
  uint8_t hops;
} mw_held_reading;

typedef struct {
  mw_held_reading readings[MW_QUEUE];
  uint8_t first;
  uint8_t length;
  uint32_t dropped;
  /* A sender repeats its frame until it is acknowledged, so only its last can come twice. */
  mw_last_accepted last_from[MW_NEIGHBORS];
  uint8_t next_forgotten;
} mw_reading_queue;

/* `place` counts from the oldest. */
void mw_queue_read(const mw_reading_queue *queue, unsigned place, Reading *reading);
uint8_t mw_queue_oldest_hops(const mw_reading_queue *queue);
void mw_queue_add_own(mw_reading_queue *queue, const Reading *reading);
/* Whether to acknowledge the frame. Without room the reading stays with its sender. */
bool mw_queue_accept(mw_reading_queue *queue, uint32_t sender, const Data *data, bool may_drop);
void mw_queue_remove_oldest(mw_reading_queue *queue);
