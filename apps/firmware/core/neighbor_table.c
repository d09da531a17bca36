#include "neighbor_table.h"

/* To the nearest whole number, and halves upward. */
static int32_t divide_rounding(int64_t dividend, int32_t divisor) {
  int64_t doubled = 2 * dividend + divisor;
  int64_t quotient = doubled / (2 * divisor);
  return (int32_t)(doubled % (2 * divisor) < 0 ? quotient - 1 : quotient);
}

static void remove_entry(mw_neighbor_table *table, mw_neighbor *entry) {
  if (table->best == entry) {
    table->former = *entry;
    table->best = &table->former;
  }
  table->size--;
  for (; entry < table->entries + table->size; entry++) {
    entry[0] = entry[1];
    if (table->best == entry + 1) table->best = entry;
  }
}

void mw_neighbors_clear(mw_neighbor_table *table) {
  while (table->size > 0) remove_entry(table, &table->entries[table->size - 1]);
}

static void evict_weakest(mw_neighbor_table *table) {
  mw_neighbor *weakest = NULL;
  uint32_t received = 1, sent = MW_REPLACEABLE_ONE_IN;
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (entry->sent < MW_FIRST_MILESTONE || entry->received * sent > received * entry->sent) continue;
    weakest = entry;
    received = entry->received;
    sent = entry->sent;
  }
  if (weakest) remove_entry(table, weakest);
}

mw_neighbor *mw_neighbors_find(mw_neighbor_table *table, uint32_t address) {
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (entry->address == address) return entry;
  }
  return NULL;
}

static mw_neighbor blank_entry(uint32_t address, const Beacon *beacon) {
  return (mw_neighbor){.address = address,
                       .last_count = beacon->count,
                       .scheduled = beacon->scheduled,
                       .is_followed = true,
                       .has_rssi = true};
}

static bool is_strong(const mw_neighbor *entry) { return 4 * entry->received >= 3 * entry->sent; }

static void halve(mw_neighbor *entry) {
  uint16_t received = (uint16_t)((entry->received + 1) / 2);
  entry->rssi_sum_deci_dbm =
      divide_rounding((int64_t)entry->rssi_sum_deci_dbm * received, entry->received);
  entry->received = received;
  entry->sent = (uint16_t)((entry->sent + 1) / 2);
}

static void count_beacon(mw_neighbor *entry, uint32_t count) {
  /* A count that does not advance means that the sender has restarted. */
  uint32_t sent = count > entry->last_count ? count - entry->last_count : 1;
  uint16_t before = entry->sent;
  entry->sent = (uint16_t)(before + (sent < MW_MEMORY_BEACONS ? sent : MW_MEMORY_BEACONS));
  entry->last_count = count;
  entry->received++;
  if (before < MW_FIRST_MILESTONE && entry->sent >= MW_FIRST_MILESTONE) entry->is_news = true;
  if (before < MW_SECOND_MILESTONE && entry->sent >= MW_SECOND_MILESTONE) entry->is_news = true;
}

/* NULL if the table has no room. */
static mw_neighbor *admit(mw_neighbor_table *table, uint32_t sender, const Beacon *beacon) {
  if (table->size == MW_NEIGHBORS) evict_weakest(table);
  if (table->size == MW_NEIGHBORS) return NULL;
  table->entries[table->size] = blank_entry(sender, beacon);
  return &table->entries[table->size++];
}

static void add_signal(mw_neighbor *entry, const Hear *signal) {
  entry->has_rssi = entry->has_rssi && signal->has_rssi_dbm;
  if (entry->has_rssi) entry->rssi_sum_deci_dbm += 10 * signal->rssi_dbm;
  entry->has_range = signal->has_range_mm;
  entry->range_mm = signal->range_mm;
}

void mw_neighbors_lapse(mw_neighbor_table *table) {
  for (int at = 0; at < table->size; at++) table->entries[at].has_rank = table->entries[at].is_followed = false;
}

/* One that is first heard in a late round was missed before, in some of the rounds. */
void mw_neighbors_record_spread(mw_neighbor_table *table, uint32_t sender, const Beacon *beacon,
                                const Hear *signal, uint32_t round, bool is_clear) {
  mw_neighbor *known = mw_neighbors_find(table, sender);
  mw_neighbor *entry = known ? known : admit(table, sender, beacon);
  if (!entry) return;
  entry->has_rank = beacon->has_cost;
  entry->rank = (uint16_t)beacon->cost;
  if (!known) entry->sent = (uint16_t)(round >> 2);
  else if (!is_clear) return;
  entry->received++;
  add_signal(entry, signal);
}

mw_neighbor *mw_neighbors_record(mw_neighbor_table *table, uint32_t sender, const Beacon *beacon,
                                 const Hear *signal, bool is_overheard) {
  mw_neighbor *entry = mw_neighbors_find(table, sender);
  if (!entry) entry = admit(table, sender, beacon);
  if (!entry) return NULL;
  if (beacon->scheduled && !entry->scheduled) *entry = blank_entry(sender, beacon);
  if (entry->cycles > MW_SILENT_CYCLES && is_strong(entry)) entry->is_news = true;
  entry->cycles = 0;
  entry->has_rank = beacon->has_cost;
  entry->rank = (uint16_t)beacon->cost;
  if (entry->scheduled && !beacon->scheduled) return entry;
  if (beacon->scheduled) {
    if (is_overheard || !entry->is_followed) entry->last_count = beacon->count;
    entry->is_followed = !is_overheard;
  }

  count_beacon(entry, beacon->count);
  add_signal(entry, signal);
  entry->range_mm = signal->range_mm;
  if (entry->sent > MW_MEMORY_BEACONS) halve(entry);
  return entry;
}

void mw_neighbors_finish_survey(mw_neighbor_table *table, uint16_t rounds, bool is_spread) {
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (!entry->scheduled) continue;
    if (!is_spread) entry->sent = rounds;
    if (entry->sent < entry->received) entry->sent = entry->received;
    entry->last_count = rounds;
  }
}

void mw_neighbors_begin_beacon_cycle(mw_neighbor_table *table) {
  for (mw_neighbor *entry = table->entries; entry < table->entries + table->size; entry++) {
    if (entry->cycles < MW_MAX_CYCLES) entry->cycles++;
    if (entry->cycles != MW_SILENT_CYCLES + 1) continue;
    entry->has_rank = false;
    if (is_strong(entry)) entry->is_news = true;
  }
}

bool mw_neighbors_have_news(const mw_neighbor_table *table) {
  for (int at = 0; at < table->size; at++) {
    if (table->entries[at].is_news) return true;
  }
  return false;
}

void mw_neighbors_mark_all_as_news(mw_neighbor_table *table) {
  for (int at = 0; at < table->size; at++) table->entries[at].is_news = true;
}

static Neighbor report_of(const mw_neighbor *entry) {
  return (Neighbor){.address = entry->address,
                    .sent = entry->sent > entry->received ? entry->sent : entry->received,
                    .received = entry->received,
                    .has_rssi_deci_dbm = entry->has_rssi,
                    .rssi_deci_dbm = divide_rounding(entry->rssi_sum_deci_dbm, entry->received),
                    .has_range_mm = entry->has_range,
                    .range_mm = entry->range_mm,
                    .has_missed = entry->cycles > 1,
                    .missed = entry->cycles - 1u};
}

pb_size_t mw_neighbors_take_news(mw_neighbor_table *table, Neighbor *news, pb_size_t most) {
  pb_size_t count = 0;
  for (int at = 0; at < table->size && count < most; at++) {
    if (!table->entries[at].is_news) continue;
    table->entries[at].is_news = false;
    news[count++] = report_of(&table->entries[at]);
  }
  return count;
}
