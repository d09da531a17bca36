/* The way downhill to the sink without a plan: a hop count in which a lossy hop counts for more. */
#pragma once

#include "neighbor_table.h"

/* Costs are in sixteenths of a transmission. */
#define MW_MAX_COST 0xffffu

typedef struct {
  /* What the parent last advertised. */
  uint32_t parent_cost;
} mw_gradient;

/* What a node advertises whose table has a parent. */
uint32_t mw_gradient_cost(const mw_gradient *gradient, const mw_neighbor_table *table);
/* Makes the beacon's sender the parent if it is clearly better. */
void mw_gradient_consider(mw_gradient *gradient, mw_neighbor_table *table, mw_neighbor *sender,
                          const Beacon *beacon);
