/* The readings that a node answers for, oldest first. On the sink they wait for the host. */
#pragma once

#include "sizes.h"

typedef struct {
  uint32_t sender;
  ReadingId reading;
} mw_last_accepted;

typedef struct {
  Reading readings[MW_QUEUE];
  uint8_t hops[MW_QUEUE];
  uint8_t first;
  uint8_t length;
  uint32_t dropped;
  /* A sender repeats its frame until it is acknowledged, so only its last can come twice. */
  mw_last_accepted last_from[MW_NEIGHBORS];
  uint8_t next_forgotten;
} mw_reading_queue;

/* `place` counts from the oldest. */
const Reading *mw_queue_at(const mw_reading_queue *queue, unsigned place);
uint8_t mw_queue_oldest_hops(const mw_reading_queue *queue);
void mw_queue_add_own(mw_reading_queue *queue, const Reading *reading);
/* Whether to acknowledge the frame. Without room the reading stays with its sender. */
bool mw_queue_accept(mw_reading_queue *queue, uint32_t sender, const Data *data, bool is_sink);
void mw_queue_remove_oldest(mw_reading_queue *queue);
