/* A node's part of a plan, in half the room that nanopb's Config takes. */
#pragma once

#include "sizes.h"

/* Of version 0 if there is none. */
typedef struct {
  uint32_t version, parent, beacon_position, beacon_frames, cluster_head;
  /* As in a Sleep, if `sleeps`. */
  uint32_t period_slots, sample_slot, parent_slot;
  uint16_t track;
  bool sleeps, has_children, end_device;
  int8_t tx_power_dbm;
  uint8_t transmit_count, receive_count, bundle_words, relay_for_count;
  /* The cells that it sends in, then those that it listens in, then its bundles. */
  uint32_t cells[MW_CELLS];
  uint32_t relay_for[MW_RELAYS];
} mw_config;

/* Cells in a row that recur together. A node listens in those of track 0, and sends in the others. */
typedef struct {
  uint32_t slot, channel_offset, count, period_slots, track;
} mw_bundle;

/* A cell is slot * MW_OFFSETS + channel offset. */
#define MW_OFFSETS 16
#define MW_BUNDLE_WORDS 3

/* Whether all its cells fit an mw_config. */
bool mw_config_fits(const Config *config);
void mw_config_pack(const Config *config, mw_config *packed);
void mw_config_unpack(const mw_config *packed, Config *config);
mw_bundle mw_bundle_at(const uint32_t *words);
