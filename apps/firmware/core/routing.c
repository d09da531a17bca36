#include "routing.h"

static uint32_t smaller(uint32_t one, uint32_t other) { return one < other ? one : other; }

/* Expected transmissions over a link taken to be as good both ways, by Laplace's rule. */
static uint32_t link_rank(const mw_neighbor *neighbor) {
  uint32_t sent = neighbor->sent + 2u, received = neighbor->received + 1u;
  bool is_unproven = neighbor->received < MW_UNPROVEN_BEACONS && neighbor->has_rssi &&
                     neighbor->rssi_sum_deci_dbm < MW_UNPROVEN_BELOW_DECI_DBM * neighbor->received;
  uint32_t tries = MW_HOP_RANK * sent * sent / (received * received);
  return smaller(MW_MAX_LINK_RANK, tries + MW_HOP_RANK * neighbor->strikes + (is_unproven ? MW_UNPROVEN_RANK : 0));
}

static uint32_t rank_through(const mw_routing *routing, const mw_neighbor *neighbor) {
  if (!neighbor || !neighbor->has_rank) return MW_NO_ROUTE;
  return smaller(MW_NO_ROUTE, neighbor->rank + link_rank(neighbor) + routing->penalty);
}

static uint32_t best_rank(const mw_routing *routing) {
  return rank_through(routing, routing->table->best);
}

/* The detours on a route. No route counts as more than any. */
static uint32_t detours_of(uint32_t rank) { return (rank == MW_NO_ROUTE ? 2 * rank : rank) / MW_DETOUR_RANK; }

/* Without a plan there is no hold, so only a neighbor that is nearer the sink will do. */
static void choose(mw_routing *routing) {
  mw_neighbor_table *table = routing->table;
  uint32_t limit = routing->penalty > 0 ? MW_NO_ROUTE : routing->reviewed_rank;
  table->best = NULL;
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (routing->is_sink || entry->address == routing->parent || entry->rank >= limit) continue;
    if (rank_through(routing, entry) < best_rank(routing)) table->best = entry;
  }
}

/* Every node of its subtree has advertised more than this node did. */
static void hold_down(mw_routing *routing) {
  mw_neighbor_table *table = routing->table;
  routing->ceiling = smaller(routing->ceiling, routing->reviewed_rank);
  routing->hold_frames = MW_HOLD_FRAMES;
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (entry->rank >= routing->ceiling) entry->has_rank = false;
  }
  choose(routing);
}

void mw_routing_start(mw_routing *routing, mw_neighbor_table *table, bool is_sink) {
  *routing = (mw_routing){
      .table = table, .is_sink = is_sink, .parent_rank = MW_NO_ROUTE, .ceiling = MW_NO_ROUTE};
  routing->reviewed_rank = mw_routing_rank(routing);
}

uint32_t mw_routing_rank(const mw_routing *routing) {
  if (routing->is_sink) return 0;
  return mw_routing_follows_plan(routing) ? routing->parent_rank : best_rank(routing);
}

/* A parent whose route leads back through this node has one more detour than this node would. */
bool mw_routing_follows_plan(const mw_routing *routing) {
  if (routing->is_parent_silent || routing->parent_rank == MW_NO_ROUTE) return false;
  return routing->parent_rank < best_rank(routing) + MW_DETOUR_RANK / 2;
}

uint32_t mw_routing_next_hop(const mw_routing *routing) {
  if (mw_routing_follows_plan(routing)) return routing->parent;
  return best_rank(routing) < MW_NO_ROUTE ? routing->table->best->address : 0;
}

void mw_routing_follow_plan(mw_routing *routing, uint32_t parent) {
  routing->penalty = MW_DETOUR_RANK;
  if (parent == routing->parent) return;
  const mw_neighbor *known = mw_neighbors_find(routing->table, parent);
  bool is_known = known && known->has_rank && known->rank < MW_DETOUR_RANK;
  routing->parent = parent;
  routing->is_parent_silent = false;
  routing->parent_rank = is_known ? rank_through(routing, known) - MW_DETOUR_RANK : MW_UNHEARD_RANK;
  if (parent == 0) routing->parent_rank = MW_NO_ROUTE;
  choose(routing);
}

void mw_routing_begin_frame(mw_routing *routing, bool is_parent_silent) {
  routing->is_parent_silent = is_parent_silent;
  if (routing->hold_frames > 0 && --routing->hold_frames == 0) routing->ceiling = MW_NO_ROUTE;
}

void mw_routing_hear(mw_routing *routing, uint32_t sender, const Beacon *beacon,
                      mw_neighbor *neighbor) {
  if (routing->is_sink) return;
  uint32_t rank = beacon->has_cost ? beacon->cost : MW_NO_ROUTE;
  if (sender == routing->parent) {
    routing->parent_rank = smaller(MW_NO_ROUTE, rank + (neighbor ? link_rank(neighbor) : MW_HOP_RANK));
  } else if (neighbor) {
    const mw_neighbor *best = routing->table->best;
    if (rank >= routing->ceiling) neighbor->has_rank = false;
    bool is_better = rank_through(routing, neighbor) + MW_RANK_HYSTERESIS < best_rank(routing);
    if (is_better || (best && best->address == sender)) routing->table->best = neighbor;
  }
}

void mw_routing_distrust(mw_routing *routing, uint32_t address) {
  mw_neighbor *best = routing->table->best;
  if (address == routing->parent) routing->parent_rank = MW_NO_ROUTE;
  else if (best && best->address == address) best->has_rank = false;
}

void mw_routing_judge(mw_routing *routing, uint32_t address, bool acknowledged) {
  mw_neighbor *best = routing->table->best;
  if (!best || best->address != address) return;
  best->strikes = acknowledged ? 0 : (uint8_t)smaller(best->strikes + 1u, MW_MAX_LINK_RANK / MW_HOP_RANK);
  if (!acknowledged) choose(routing);
}

bool mw_routing_review(mw_routing *routing) {
  const mw_neighbor *best = routing->table->best;
  if (best && !best->has_rank) choose(routing);
  uint32_t before = detours_of(routing->reviewed_rank);
  if (routing->penalty > 0 && detours_of(mw_routing_rank(routing)) > before) hold_down(routing);
  routing->reviewed_rank = mw_routing_rank(routing);
  return detours_of(routing->reviewed_rank) != before;
}
