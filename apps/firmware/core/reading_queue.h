/* The readings that a node answers for, oldest first. On the sink they wait for the host. */
#pragma once

#include "sizes.h"

typedef struct {
  uint32_t sender;
  ReadingId reading;
  uint8_t hops;
} mw_last_accepted;

/* A reading without its origin, in half the room that nanopb's structure takes. */
typedef struct {
  uint32_t sequence;
  float values[pb_arraysize(Reading, measurements)];
  uint16_t quantities[pb_arraysize(Reading, measurements)];
  uint32_t slot_low;
  uint8_t slot_high;
  uint8_t count;
} mw_sample;

typedef struct {
  mw_sample sample;
  uint32_t origin, boot;
  /* 0 for none. */
  uint16_t track;
  uint8_t hops;
} mw_packet;

typedef struct {
  mw_packet packets[MW_QUEUE];
  uint8_t length;
  uint32_t dropped;
  /* A sender repeats its frame until it is acknowledged, so only its last can come twice. */
  mw_last_accepted last_from[MW_NEIGHBORS];
  uint8_t next_forgotten;
  /* Its own latest readings that the next hop has taken, in case they are lost further on. */
  mw_sample kept[MW_KEPT];
  uint8_t kept_count;
} mw_reading_queue;

/* `place` counts from the oldest. */
void mw_queue_read(const mw_reading_queue *queue, unsigned place, Reading *reading);
/* The place of the oldest packet of a track, or -1. */
int mw_queue_find(const mw_reading_queue *queue, uint32_t track);
void mw_queue_add_own(mw_reading_queue *queue, const Reading *reading, uint16_t track);
/* Whether to acknowledge the frame. Without room the reading stays with its sender. */
bool mw_queue_accept(mw_reading_queue *queue, uint32_t sender, const Data *data, bool may_drop);
/* The next hop or the host has taken the packet, or it is given up. */
void mw_queue_remove(mw_reading_queue *queue, unsigned place, bool is_own);
/* Queues kept readings of this boot again, as far as there is room. */
void mw_queue_resend(mw_reading_queue *queue, uint32_t origin, const Resend *resend);
