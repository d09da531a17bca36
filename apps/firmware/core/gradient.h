/*
 * The way to the sink: the plan's parent while that works, and otherwise the neighbor with the
 * fewest expected transmissions. Call mw_gradient_review after each change.
 */
#pragma once

#include "neighbor_table.h"

/* Costs are in sixteenths of a transmission. One that reaches this ends a count to infinity. */
#define MW_NO_ROUTE 0xffffu

typedef struct {
  mw_neighbor_table *table;
  uint32_t parent;
  uint32_t parent_cost, penalty, reviewed_cost, ceiling;
  uint8_t hold_frames;
  bool is_sink, is_parent_silent;
} mw_gradient;

void mw_gradient_start(mw_gradient *gradient, mw_neighbor_table *table, bool is_sink);
/* What this node advertises. */
uint32_t mw_gradient_cost(const mw_gradient *gradient);
bool mw_gradient_follows_plan(const mw_gradient *gradient);
/* Where frames for the sink go in shared slots; 0 for nowhere. */
uint32_t mw_gradient_next_hop(const mw_gradient *gradient);
/* Call when a timetable starts. A guest has parent 0. */
void mw_gradient_follow_plan(mw_gradient *gradient, uint32_t parent);
void mw_gradient_begin_frame(mw_gradient *gradient, bool is_parent_silent);
/* `neighbor` is the beacon's sender in the table, or NULL. */
void mw_gradient_hear(mw_gradient *gradient, uint32_t sender, const Beacon *beacon,
                      mw_neighbor *neighbor);
/* This node is on that neighbor's way to the sink, so the neighbor cannot be on this node's. */
void mw_gradient_distrust(mw_gradient *gradient, uint32_t address);
/* Takes the outcome of shared slots: an acknowledgement, or eight failures in a row. */
void mw_gradient_judge(mw_gradient *gradient, uint32_t address, bool acknowledged);
/* True if the neighbors should hear soon: a route has come or gone, or a detour has. */
bool mw_gradient_review(mw_gradient *gradient);
