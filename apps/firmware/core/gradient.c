#include "gradient.h"

#define HOP 16u
#define MAX_LINK_COST (64 * HOP)
/* A new neighbor must be this much better, or the route would flap on noise. */
#define HYSTERESIS (3 * HOP / 2)
/* A few beacons of a faint neighbor may have been luck. */
#define UNPROVEN_BEACONS 8
#define UNPROVEN_BELOW_DECI_DBM (-850)
#define UNPROVEN_COST (4 * HOP)
/* Under a plan, a hop outside the cells costs this much more: any route within them is better. */
#define DETOUR (256 * HOP)
/* Stands in for the cost through a parent that has not been heard yet. */
#define UNHEARD_COST (16 * HOP)
/* For this many frames after its route got worse, a node trusts no cost that may rest on its own. */
#define HOLD_FRAMES 6

static uint32_t smaller(uint32_t one, uint32_t other) { return one < other ? one : other; }

/* Expected transmissions over a link taken to be as good both ways, by Laplace's rule. */
static uint32_t link_cost(const mw_neighbor *neighbor) {
  uint32_t sent = neighbor->sent + 2u, received = neighbor->received + 1u;
  bool is_unproven = neighbor->received < UNPROVEN_BEACONS && neighbor->has_rssi &&
                     neighbor->rssi_sum_deci_dbm < UNPROVEN_BELOW_DECI_DBM * neighbor->received;
  uint32_t tries = HOP * sent * sent / (received * received);
  return smaller(MAX_LINK_COST, tries + HOP * neighbor->strikes + (is_unproven ? UNPROVEN_COST : 0));
}

static uint32_t cost_through(const mw_gradient *gradient, const mw_neighbor *neighbor) {
  if (!neighbor || !neighbor->has_cost) return MW_NO_ROUTE;
  return smaller(MW_NO_ROUTE, neighbor->cost + link_cost(neighbor) + gradient->penalty);
}

static uint32_t best_cost(const mw_gradient *gradient) {
  return cost_through(gradient, gradient->table->best);
}

/* The detours on a route. No route counts as more than any. */
static uint32_t detours_of(uint32_t cost) { return (cost == MW_NO_ROUTE ? 2 * cost : cost) / DETOUR; }

/* Without a plan there is no hold, so only a neighbor that is nearer the sink will do. */
static void choose(mw_gradient *gradient) {
  mw_neighbor_table *table = gradient->table;
  uint32_t limit = gradient->penalty > 0 ? MW_NO_ROUTE : gradient->reviewed_cost;
  table->best = NULL;
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (gradient->is_sink || entry->address == gradient->parent || entry->cost >= limit) continue;
    if (cost_through(gradient, entry) < best_cost(gradient)) table->best = entry;
  }
}

/* Every node of its subtree has advertised more than this node did. */
static void hold_down(mw_gradient *gradient) {
  mw_neighbor_table *table = gradient->table;
  gradient->ceiling = smaller(gradient->ceiling, gradient->reviewed_cost);
  gradient->hold_frames = HOLD_FRAMES;
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (entry->cost >= gradient->ceiling) entry->has_cost = false;
  }
  choose(gradient);
}

void mw_gradient_start(mw_gradient *gradient, mw_neighbor_table *table, bool is_sink) {
  *gradient = (mw_gradient){
      .table = table, .is_sink = is_sink, .parent_cost = MW_NO_ROUTE, .ceiling = MW_NO_ROUTE};
  gradient->reviewed_cost = mw_gradient_cost(gradient);
}

uint32_t mw_gradient_cost(const mw_gradient *gradient) {
  if (gradient->is_sink) return 0;
  return mw_gradient_follows_plan(gradient) ? gradient->parent_cost : best_cost(gradient);
}

/* A parent whose route leads back through this node has one more detour than this node would. */
bool mw_gradient_follows_plan(const mw_gradient *gradient) {
  if (gradient->is_parent_silent || gradient->parent_cost == MW_NO_ROUTE) return false;
  return gradient->parent_cost < best_cost(gradient) + DETOUR / 2;
}

uint32_t mw_gradient_next_hop(const mw_gradient *gradient) {
  if (mw_gradient_follows_plan(gradient)) return gradient->parent;
  return best_cost(gradient) < MW_NO_ROUTE ? gradient->table->best->address : 0;
}

void mw_gradient_follow_plan(mw_gradient *gradient, uint32_t parent) {
  gradient->penalty = DETOUR;
  if (parent == gradient->parent) return;
  const mw_neighbor *known = mw_neighbors_find(gradient->table, parent);
  bool is_known = known && known->has_cost && known->cost < DETOUR;
  gradient->parent = parent;
  gradient->is_parent_silent = false;
  gradient->parent_cost = is_known ? cost_through(gradient, known) - DETOUR : UNHEARD_COST;
  if (parent == 0) gradient->parent_cost = MW_NO_ROUTE;
  choose(gradient);
}

void mw_gradient_begin_frame(mw_gradient *gradient, bool is_parent_silent) {
  gradient->is_parent_silent = is_parent_silent;
  if (gradient->hold_frames > 0 && --gradient->hold_frames == 0) gradient->ceiling = MW_NO_ROUTE;
}

void mw_gradient_hear(mw_gradient *gradient, uint32_t sender, const Beacon *beacon,
                      mw_neighbor *neighbor) {
  if (gradient->is_sink) return;
  uint32_t cost = beacon->has_cost ? beacon->cost : MW_NO_ROUTE;
  if (sender == gradient->parent) {
    gradient->parent_cost = smaller(MW_NO_ROUTE, cost + (neighbor ? link_cost(neighbor) : HOP));
  } else if (neighbor) {
    const mw_neighbor *best = gradient->table->best;
    if (cost >= gradient->ceiling) neighbor->has_cost = false;
    bool is_better = cost_through(gradient, neighbor) + HYSTERESIS < best_cost(gradient);
    if (is_better || (best && best->address == sender)) gradient->table->best = neighbor;
  }
}

void mw_gradient_distrust(mw_gradient *gradient, uint32_t address) {
  mw_neighbor *best = gradient->table->best;
  if (address == gradient->parent) gradient->parent_cost = MW_NO_ROUTE;
  else if (best && best->address == address) best->has_cost = false;
}

void mw_gradient_judge(mw_gradient *gradient, uint32_t address, bool acknowledged) {
  mw_neighbor *best = gradient->table->best;
  if (!best || best->address != address) return;
  best->strikes = acknowledged ? 0 : (uint8_t)smaller(best->strikes + 1u, MAX_LINK_COST / HOP);
  if (!acknowledged) choose(gradient);
}

bool mw_gradient_review(mw_gradient *gradient) {
  const mw_neighbor *best = gradient->table->best;
  if (best && !best->has_cost) choose(gradient);
  uint32_t before = detours_of(gradient->reviewed_cost);
  if (gradient->penalty > 0 && detours_of(mw_gradient_cost(gradient)) > before) hold_down(gradient);
  gradient->reviewed_cost = mw_gradient_cost(gradient);
  return detours_of(gradient->reviewed_cost) != before;
}
