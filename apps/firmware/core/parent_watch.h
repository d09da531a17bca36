/* How a node's cells toward its parent fare. All zeros is its first state. */
#pragma once

#include "neighbor_table.h"

typedef struct {
  /* The latest sample, and whether the gateway should hear of it at once. */
  ParentLink link;
  bool has_link, is_news;
  uint32_t address;
  uint32_t tries, acknowledged, frames, failures_in_a_row;
  uint32_t silence, silence_in_frame;
  uint32_t told_share, told_queued;
} mw_parent_watch;

bool mw_watch_is_silent(const mw_parent_watch *watch);
/* `parent` is that address in the neighbor table, or NULL. */
void mw_watch_follow(mw_parent_watch *watch, uint32_t address, const mw_neighbor *parent);
void mw_watch_count(mw_parent_watch *watch, bool is_reading, bool acknowledged);
/* Under a sleeping plan: the outcome of a try in a shared slot, which is no part of a sample. */
void mw_watch_count_shared(mw_parent_watch *watch, bool acknowledged);
/* Under a sleeping plan cells are rare, so beacons must show that the parent is there. */
void mw_watch_hear_beacon(mw_parent_watch *watch);
/* True if it is time to doubt the plan. Each slotframe adds `least_silence` or more. */
bool mw_watch_begin_frame(mw_parent_watch *watch, uint32_t queued, uint32_t least_silence);
