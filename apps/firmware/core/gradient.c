#include "gradient.h"

#define HOP 16u
/* A new parent must be half a transmission better, or the route would flap on noise. */
#define HYSTERESIS (HOP / 2)

/* Expected transmissions over a link taken to be as good both ways, by Laplace's rule. */
static uint32_t link_cost(const mw_neighbor *neighbor) {
  uint32_t sent = neighbor->sent + 2u, received = neighbor->received + 1u;
  return HOP * sent * sent / (received * received) + HOP * neighbor->strikes;
}

uint32_t mw_gradient_cost(const mw_gradient *gradient, const mw_neighbor_table *table) {
  uint32_t cost = gradient->parent_cost + link_cost(table->parent);
  return cost < MW_MAX_COST ? cost : MW_MAX_COST;
}

void mw_gradient_consider(mw_gradient *gradient, mw_neighbor_table *table, mw_neighbor *sender,
                          const Beacon *beacon) {
  bool is_parent = table->parent && table->parent->address == sender->address;
  if (!beacon->has_cost) {
    if (is_parent) table->parent = NULL;
  } else if (is_parent || !table->parent ||
             beacon->cost + link_cost(sender) + HYSTERESIS < mw_gradient_cost(gradient, table)) {
    table->parent = sender;
    gradient->parent_cost = beacon->cost;
  }
}
