#include "config.h"

#include <string.h>

#define TRACKS 65536u

static size_t bundle_words(const Config *config) {
  return config->has_sleep ? config->sleep.bundles_count : 0;
}

bool mw_config_fits(const Config *config) {
  return bundle_words(config) + config->transmit_cells_count + config->receive_cells_count <= MW_CELLS;
}

void mw_config_pack(const Config *config, mw_config *packed) {
  const Sleep *sleep = &config->sleep;
  packed->version = config->version;
  packed->parent = config->parent;
  packed->beacon_position = config->beacon_position;
  packed->beacon_frames = config->beacon_frames;
  packed->cluster_head = config->cluster_head;
  packed->tx_power_dbm = (int8_t)config->tx_power_dbm;
  packed->sleeps = config->has_sleep;
  packed->period_slots = sleep->period_slots;
  packed->sample_slot = sleep->sample_slot;
  packed->parent_slot = sleep->parent_slot;
  packed->track = (uint16_t)sleep->track;
  packed->has_children = sleep->has_children;
  packed->end_device = sleep->end_device;
  packed->transmit_count = (uint8_t)config->transmit_cells_count;
  packed->receive_count = (uint8_t)config->receive_cells_count;
  packed->bundle_words = (uint8_t)bundle_words(config);
  packed->relay_for_count = (uint8_t)config->relay_for_count;
  uint32_t *receive = packed->cells + packed->transmit_count;
  memcpy(packed->cells, config->transmit_cells, packed->transmit_count * sizeof *receive);
  memcpy(receive, config->receive_cells, packed->receive_count * sizeof *receive);
  memcpy(receive + packed->receive_count, sleep->bundles, packed->bundle_words * sizeof *receive);
  memcpy(packed->relay_for, config->relay_for, sizeof packed->relay_for);
}

void mw_config_unpack(const mw_config *packed, Config *config) {
  Sleep *sleep = &config->sleep;
  config->version = packed->version;
  config->parent = packed->parent;
  config->beacon_position = packed->beacon_position;
  config->beacon_frames = packed->beacon_frames;
  config->cluster_head = packed->cluster_head;
  config->tx_power_dbm = packed->tx_power_dbm;
  config->has_sleep = packed->sleeps;
  sleep->period_slots = packed->period_slots;
  sleep->sample_slot = packed->sample_slot;
  sleep->parent_slot = packed->parent_slot;
  sleep->track = packed->track;
  sleep->has_children = packed->has_children;
  sleep->end_device = packed->end_device;
  config->transmit_cells_count = packed->transmit_count;
  config->receive_cells_count = packed->receive_count;
  sleep->bundles_count = packed->bundle_words;
  config->relay_for_count = packed->relay_for_count;
  const uint32_t *receive = packed->cells + packed->transmit_count;
  memcpy(config->transmit_cells, packed->cells, packed->transmit_count * sizeof *receive);
  memcpy(config->receive_cells, receive, packed->receive_count * sizeof *receive);
  memcpy(sleep->bundles, receive + packed->receive_count, packed->bundle_words * sizeof *receive);
  memcpy(config->relay_for, packed->relay_for, sizeof packed->relay_for);
}

mw_bundle mw_bundle_at(const uint32_t *words) {
  return (mw_bundle){.slot = words[0] / MW_OFFSETS,
                     .channel_offset = words[0] % MW_OFFSETS,
                     .period_slots = words[1],
                     .count = words[2] / TRACKS,
                     .track = words[2] % TRACKS};
}
