/*
 * The way to the sink: the plan's parent while that works, and otherwise the neighbor with the
 * fewest expected transmissions. Call mw_routing_review after each change.
 */
#pragma once

#include "neighbor_table.h"

typedef struct {
  mw_neighbor_table *table;
  uint32_t parent;
  uint32_t parent_rank, penalty, reviewed_rank, ceiling;
  uint8_t hold_frames;
  bool is_sink, is_parent_silent;
} mw_routing;

void mw_routing_start(mw_routing *routing, mw_neighbor_table *table, bool is_sink);
/* What this node advertises. */
uint32_t mw_routing_rank(const mw_routing *routing);
bool mw_routing_follows_plan(const mw_routing *routing);
/* Where frames for the sink go in shared slots; 0 for nowhere. */
uint32_t mw_routing_next_hop(const mw_routing *routing);
/* Call when a slotframe starts. An unscheduled node has parent 0. */
void mw_routing_follow_plan(mw_routing *routing, uint32_t parent);
void mw_routing_begin_frame(mw_routing *routing, bool is_parent_silent);
/* `neighbor` is the beacon's sender in the table, or NULL. */
void mw_routing_hear(mw_routing *routing, uint32_t sender, const Beacon *beacon,
                      mw_neighbor *neighbor);
/* This node is on that neighbor's way to the sink, so the neighbor cannot be on this node's. */
void mw_routing_distrust(mw_routing *routing, uint32_t address);
/* Takes the outcome of shared slots: an acknowledgement, or eight failures in a row. */
void mw_routing_judge(mw_routing *routing, uint32_t address, bool acknowledged);
/* True if the neighbors should hear soon: a route has come or gone, or a detour has. */
bool mw_routing_review(mw_routing *routing);
