#include "neighbor_table.h"

/* Past this many beacons the counts are halved, so that old ones fade. */
#define MEMORY_BEACONS 1024
/* A young link is worth reporting early when its sample reaches these sizes. */
#define FIRST_MILESTONE 16
#define SECOND_MILESTONE 64
/* An entry past its first milestone that has heard at most one beacon in this many makes room. */
#define REPLACEABLE_ONE_IN 4

/* To the nearest whole number, and halves upward. */
static int32_t divide_rounding(int64_t dividend, int32_t divisor) {
  int64_t doubled = 2 * dividend + divisor;
  int64_t quotient = doubled / (2 * divisor);
  return (int32_t)(doubled % (2 * divisor) < 0 ? quotient - 1 : quotient);
}

static void remove_entry(mw_neighbor_table *table, mw_neighbor *entry) {
  if (table->parent == entry) {
    table->former = *entry;
    table->parent = &table->former;
  }
  table->size--;
  for (; entry < table->entries + table->size; entry++) {
    entry[0] = entry[1];
    if (table->parent == entry + 1) table->parent = entry;
  }
}

void mw_neighbors_clear(mw_neighbor_table *table) {
  while (table->size > 0) remove_entry(table, &table->entries[table->size - 1]);
}

static void evict_weakest(mw_neighbor_table *table) {
  mw_neighbor *weakest = NULL;
  uint32_t received = 1, sent = REPLACEABLE_ONE_IN;
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (entry->sent < FIRST_MILESTONE || entry->received * sent > received * entry->sent) continue;
    weakest = entry;
    received = entry->received;
    sent = entry->sent;
  }
  if (weakest) remove_entry(table, weakest);
}

static mw_neighbor *find(mw_neighbor_table *table, uint32_t address) {
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (entry->address == address) return entry;
  }
  return NULL;
}

static mw_neighbor blank_entry(uint32_t address, const Beacon *beacon) {
  return (mw_neighbor){.address = address,
                       .last_count = beacon->count,
                       .scheduled = beacon->scheduled,
                       .has_rssi = true};
}

static void halve(mw_neighbor *entry) {
  uint16_t received = (uint16_t)((entry->received + 1) / 2);
  entry->rssi_sum_deci_dbm =
      divide_rounding((int64_t)entry->rssi_sum_deci_dbm * received, entry->received);
  entry->received = received;
  entry->sent = (uint16_t)((entry->sent + 1) / 2);
}

static void count_beacon(mw_neighbor_table *table, mw_neighbor *entry, uint32_t count) {
  /* A count that does not advance means that the sender has restarted. */
  uint32_t sent = count > entry->last_count ? count - entry->last_count : 1;
  uint16_t before = entry->sent;
  entry->sent = (uint16_t)(before + (sent < MEMORY_BEACONS ? sent : MEMORY_BEACONS));
  entry->last_count = count;
  entry->received++;
  if (before < FIRST_MILESTONE && entry->sent >= FIRST_MILESTONE) table->has_news = true;
  if (before < SECOND_MILESTONE && entry->sent >= SECOND_MILESTONE) table->has_news = true;
}

mw_neighbor *mw_neighbors_record(mw_neighbor_table *table, uint32_t sender, const Beacon *beacon,
                                 const Hear *signal) {
  mw_neighbor *entry = find(table, sender);
  if (!entry) {
    if (table->size == MW_NEIGHBORS) evict_weakest(table);
    if (table->size == MW_NEIGHBORS) return NULL;
    entry = &table->entries[table->size++];
    *entry = blank_entry(sender, beacon);
  }
  if (entry->scheduled && !beacon->scheduled) return entry;
  if (beacon->scheduled && !entry->scheduled) *entry = blank_entry(sender, beacon);

  count_beacon(table, entry, beacon->count);
  entry->has_rssi = entry->has_rssi && signal->has_rssi_dbm;
  if (entry->has_rssi) entry->rssi_sum_deci_dbm += 10 * signal->rssi_dbm;
  entry->has_range = signal->has_range_mm;
  entry->range_mm = signal->range_mm;
  if (entry->sent > MEMORY_BEACONS) halve(entry);
  return entry;
}

void mw_neighbors_finish_survey(mw_neighbor_table *table, uint16_t rounds) {
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (!entry->scheduled) continue;
    entry->sent = rounds > entry->received ? rounds : entry->received;
    entry->last_count = rounds;
  }
}

Neighbor mw_neighbor_report(const mw_neighbor *entry) {
  return (Neighbor){.address = entry->address,
                    .sent = entry->sent,
                    .received = entry->received,
                    .has_rssi_deci_dbm = entry->has_rssi,
                    .rssi_deci_dbm = divide_rounding(entry->rssi_sum_deci_dbm, entry->received),
                    .has_range_mm = entry->has_range,
                    .range_mm = entry->range_mm};
}
