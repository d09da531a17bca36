#include "fragments.h"

#include <string.h>

/* FNV-1a over whole words. */
static uint32_t fingerprint(const uint32_t *words, size_t count) {
  uint32_t hash = 0x811c9dc5u;
  for (size_t at = 0; at < count; at++) hash = (hash ^ words[at]) * 0x01000193u;
  return hash;
}

static bool has_seen(const mw_fragments *fragments, uint32_t mark) {
  for (int at = 0; at < fragments->seen_count; at++) {
    if (fragments->seen[at] == mark) return true;
  }
  return false;
}

static void remember(mw_fragments *fragments, uint32_t mark) {
  fragments->seen[fragments->next_seen++ % MW_REMEMBERED_FRAGMENTS] = mark;
  if (fragments->seen_count < MW_REMEMBERED_FRAGMENTS) fragments->seen_count++;
}

static void remove_oldest_up(mw_fragments *fragments) {
  memmove(fragments->up, fragments->up + 1, --fragments->up_count * sizeof *fragments->up);
}

void mw_fragments_tick(mw_fragments *fragments, uint32_t neighbor_count) {
  uint32_t periods = 1 + neighbor_count / MW_HEARTBEAT_NEIGHBORS;
  if (!fragments->is_heartbeat_due) fragments->is_heartbeat_due = ++fragments->quiet_slots >= periods * MW_HEARTBEAT_SLOTS;
}

/* False if there is nothing to say. A heartbeat is a message of no bytes. */
static bool begin_message(mw_fragments *fragments, uint32_t next_hop) {
  size_t length = 0;
  if (fragments->identity->meshed) {
    length = fragments->write_message(fragments->writer, fragments->outgoing, sizeof fragments->outgoing);
  }
  if (length == 0 && next_hop == fragments->told_hop && !fragments->is_heartbeat_due) return false;
  fragments->outgoing_length = length;
  fragments->outgoing_offset = 0;
  fragments->number = (fragments->number + 1) % MW_FRAGMENT_NUMBERS;
  return true;
}

static void add_own(mw_fragments *fragments, uint32_t next_hop) {
  if (fragments->outgoing_offset == fragments->outgoing_length && !begin_message(fragments, next_hop)) return;
  UpParcel *fragment = &fragments->up[fragments->up_count++];
  size_t size = fragments->outgoing_length - fragments->outgoing_offset;
  *fragment = (UpParcel){.origin = fragments->identity->address,
                       .boot = fragments->identity->boot,
                       .number = fragments->number,
                       .offset = (uint32_t)fragments->outgoing_offset,
                       .last = size <= sizeof fragment->payload.bytes,
                       .wired = !fragments->identity->meshed};
  fragment->payload.size = (pb_size_t)(fragment->last ? size : sizeof fragment->payload.bytes);
  memcpy(fragment->payload.bytes, fragments->outgoing + fragments->outgoing_offset, fragment->payload.size);
  fragments->outgoing_offset += fragment->payload.size;
  fragments->holds_own = true;
  fragments->quiet_slots = 0;
  fragments->is_heartbeat_due = false;
}

bool mw_fragments_has_up(mw_fragments *fragments, uint32_t next_hop) {
  if (fragments->identity->sink || !fragments->tells_route) return false;
  if (!fragments->holds_own) add_own(fragments, next_hop);
  return fragments->up_count > 0;
}

bool mw_fragments_has_backlog(const mw_fragments *fragments) { return fragments->up_count >= MW_BACKLOG_FRAGMENTS; }

void mw_fragments_next_up(const mw_fragments *fragments, uint32_t receiver, UpParcel *fragment) {
  *fragment = fragments->up[0];
  fragment->receiver = receiver;
  if (fragment->hops++ == 0) fragment->via = receiver;
}

void mw_fragments_sent_up(mw_fragments *fragments, uint32_t receiver) {
  if (fragments->up[0].hops == 0) {
    fragments->holds_own = false;
    fragments->told_hop = receiver;
  }
  remove_oldest_up(fragments);
}

/* Fragments for a hop that does not answer would block the rest, so all are dropped. The host repeats them. */
void mw_fragments_end_down(mw_fragments *fragments, bool was_passed_on) {
  uint32_t hop = fragments->down[0].route[0];
  uint8_t kept = 0;
  for (int at = 1; at < fragments->down_count; at++) {
    if (was_passed_on || fragments->down[at].route[0] != hop) fragments->down[kept++] = fragments->down[at];
  }
  fragments->down_count = kept;
}

bool mw_fragments_hear_up(mw_fragments *fragments, const UpParcel *fragment) {
  uint32_t words[] = {fragment->origin, fragment->boot, fragment->number, fragment->offset, fragment->hops};
  uint32_t mark = fingerprint(words, sizeof words / sizeof *words);
  if (has_seen(fragments, mark) || fragment->hops == 0 || fragment->hops >= MW_MAX_UP_HOPS) return true;
  if (fragments->up_count - fragments->holds_own >= MW_UP_FRAGMENTS) return false;
  fragments->up[fragments->up_count++] = *fragment;
  fragments->tells_route = true;
  remember(fragments, mark);
  return true;
}

/* Pieces come in order over one route, so after a gap the message is lost. */
static void join(mw_fragments *fragments, const DownParcel *fragment) {
  if (fragment->offset == 0) {
    fragments->is_joining = true;
    fragments->incoming_number = fragment->number;
    fragments->incoming_length = 0;
  }
  if (!fragments->is_joining || fragments->incoming_number != fragment->number) return;
  if (fragments->incoming_length != fragment->offset) return;
  for (size_t at = 0; at < fragment->payload.size; at++, fragments->incoming_length++) {
    if (fragments->incoming_length >= sizeof fragments->incoming) continue;
    fragments->incoming[fragments->incoming_length] = fragment->payload.bytes[at];
  }
  fragments->is_joined = fragment->last;
  fragments->is_joining = !fragment->last;
}

bool mw_fragments_hear_down(mw_fragments *fragments, const DownParcel *fragment) {
  uint32_t words[] = {fragment->route[fragment->route_count - 1], fragment->number, fragment->offset};
  uint32_t mark = fingerprint(words, sizeof words / sizeof *words);
  if (has_seen(fragments, mark)) return true;
  if (fragment->route_count == 1) {
    join(fragments, fragment);
  } else if (mw_fragments_add_down(fragments, fragment)) {
    DownParcel *held = &fragments->down[fragments->down_count - 1];
    memmove(held->route, held->route + 1, --held->route_count * sizeof *held->route);
  } else {
    return false;
  }
  remember(fragments, mark);
  return true;
}

size_t mw_fragments_take_message(mw_fragments *fragments) {
  if (!fragments->is_joined) return 0;
  fragments->is_joined = false;
  return fragments->incoming_length < sizeof fragments->incoming ? fragments->incoming_length : sizeof fragments->incoming;
}

bool mw_fragments_takes_down(const mw_fragments *fragments) { return fragments->down_count < MW_DOWN_FRAGMENTS; }

bool mw_fragments_add_down(mw_fragments *fragments, const DownParcel *fragment) {
  if (!mw_fragments_takes_down(fragments)) return false;
  fragments->down[fragments->down_count++] = *fragment;
  return true;
}

bool mw_fragments_take_up(mw_fragments *fragments, UpParcel *fragment) {
  if (fragments->up_count == 0) return false;
  *fragment = fragments->up[0];
  remove_oldest_up(fragments);
  return true;
}
