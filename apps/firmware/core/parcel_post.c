#include "parcel_post.h"

#include <string.h>

/* A minute at 10 ms, and one more for every 16 neighbors. */
#define HEARTBEAT_SLOTS 6000
#define HEARTBEAT_NEIGHBORS 16
#define BACKLOG_PARCELS 4

/* FNV-1a over whole words. */
static uint32_t fingerprint(const uint32_t *words, size_t count) {
  uint32_t hash = 0x811c9dc5u;
  for (size_t at = 0; at < count; at++) hash = (hash ^ words[at]) * 0x01000193u;
  return hash;
}

static bool has_seen(const mw_parcel_post *post, uint32_t mark) {
  for (int at = 0; at < post->seen_count; at++) {
    if (post->seen[at] == mark) return true;
  }
  return false;
}

static void remember(mw_parcel_post *post, uint32_t mark) {
  post->seen[post->next_seen++ % MW_REMEMBERED_PARCELS] = mark;
  if (post->seen_count < MW_REMEMBERED_PARCELS) post->seen_count++;
}

static void remove_oldest_up(mw_parcel_post *post) {
  memmove(post->up, post->up + 1, --post->up_count * sizeof *post->up);
}

void mw_post_tick(mw_parcel_post *post, uint32_t neighbor_count) {
  uint32_t periods = 1 + neighbor_count / HEARTBEAT_NEIGHBORS;
  if (!post->is_heartbeat_due) post->is_heartbeat_due = ++post->quiet_slots >= periods * HEARTBEAT_SLOTS;
}

/* False if there is nothing to say. A heartbeat is a message of no bytes. */
static bool begin_message(mw_parcel_post *post, uint32_t next_hop) {
  size_t length = 0;
  if (post->identity->meshed) {
    length = post->write_message(post->writer, post->outgoing, sizeof post->outgoing);
  }
  if (length == 0 && next_hop == post->told_hop && !post->is_heartbeat_due) return false;
  post->outgoing_length = length;
  post->outgoing_offset = 0;
  post->number = (post->number + 1) % MW_PARCEL_NUMBERS;
  return true;
}

static void add_own(mw_parcel_post *post, uint32_t next_hop) {
  if (post->outgoing_offset == post->outgoing_length && !begin_message(post, next_hop)) return;
  UpParcel *parcel = &post->up[post->up_count++];
  size_t size = post->outgoing_length - post->outgoing_offset;
  *parcel = (UpParcel){.origin = post->identity->address,
                       .boot = post->identity->boot,
                       .number = post->number,
                       .offset = (uint32_t)post->outgoing_offset,
                       .last = size <= sizeof parcel->payload.bytes,
                       .wired = !post->identity->meshed};
  parcel->payload.size = (pb_size_t)(parcel->last ? size : sizeof parcel->payload.bytes);
  memcpy(parcel->payload.bytes, post->outgoing + post->outgoing_offset, parcel->payload.size);
  post->outgoing_offset += parcel->payload.size;
  post->holds_own = true;
  post->quiet_slots = 0;
  post->is_heartbeat_due = false;
}

bool mw_post_has_up(mw_parcel_post *post, uint32_t next_hop) {
  if (post->identity->sink || !post->tells_route) return false;
  if (!post->holds_own) add_own(post, next_hop);
  return post->up_count > 0;
}

bool mw_post_has_backlog(const mw_parcel_post *post) { return post->up_count >= BACKLOG_PARCELS; }

void mw_post_next_up(const mw_parcel_post *post, uint32_t receiver, UpParcel *parcel) {
  *parcel = post->up[0];
  parcel->receiver = receiver;
  if (parcel->hops++ == 0) parcel->via = receiver;
}

void mw_post_sent_up(mw_parcel_post *post, uint32_t receiver) {
  if (post->up[0].hops == 0) {
    post->holds_own = false;
    post->told_hop = receiver;
  }
  remove_oldest_up(post);
}

/* Parcels for a hop that does not answer would block the rest, so all are dropped. The host repeats them. */
void mw_post_end_down(mw_parcel_post *post, bool was_passed_on) {
  uint32_t hop = post->down[0].route[0];
  uint8_t kept = 0;
  for (int at = 1; at < post->down_count; at++) {
    if (was_passed_on || post->down[at].route[0] != hop) post->down[kept++] = post->down[at];
  }
  post->down_count = kept;
}

bool mw_post_hear_up(mw_parcel_post *post, const UpParcel *parcel) {
  uint32_t words[] = {parcel->origin, parcel->boot, parcel->number, parcel->offset, parcel->hops};
  uint32_t mark = fingerprint(words, sizeof words / sizeof *words);
  if (has_seen(post, mark) || parcel->hops == 0 || parcel->hops >= MW_MAX_UP_HOPS) return true;
  if (post->up_count - post->holds_own >= MW_UP_PARCELS) return false;
  post->up[post->up_count++] = *parcel;
  post->tells_route = true;
  remember(post, mark);
  return true;
}

/* Pieces come in order over one route, so after a gap the message is lost. */
static void join(mw_parcel_post *post, const DownParcel *parcel) {
  if (parcel->offset == 0) {
    post->is_joining = true;
    post->incoming_number = parcel->number;
    post->incoming_length = 0;
  }
  if (!post->is_joining || post->incoming_number != parcel->number) return;
  if (post->incoming_length != parcel->offset) return;
  for (size_t at = 0; at < parcel->payload.size; at++, post->incoming_length++) {
    if (post->incoming_length >= sizeof post->incoming) continue;
    post->incoming[post->incoming_length] = parcel->payload.bytes[at];
  }
  post->is_joined = parcel->last;
  post->is_joining = !parcel->last;
}

bool mw_post_hear_down(mw_parcel_post *post, const DownParcel *parcel) {
  uint32_t words[] = {parcel->route[parcel->route_count - 1], parcel->number, parcel->offset};
  uint32_t mark = fingerprint(words, sizeof words / sizeof *words);
  if (has_seen(post, mark)) return true;
  if (parcel->route_count == 1) {
    join(post, parcel);
  } else if (mw_post_add_down(post, parcel)) {
    DownParcel *held = &post->down[post->down_count - 1];
    memmove(held->route, held->route + 1, --held->route_count * sizeof *held->route);
  } else {
    return false;
  }
  remember(post, mark);
  return true;
}

size_t mw_post_take_message(mw_parcel_post *post) {
  if (!post->is_joined) return 0;
  post->is_joined = false;
  return post->incoming_length < sizeof post->incoming ? post->incoming_length : sizeof post->incoming;
}

bool mw_post_takes_down(const mw_parcel_post *post) { return post->down_count < MW_DOWN_PARCELS; }

bool mw_post_add_down(mw_parcel_post *post, const DownParcel *parcel) {
  if (!mw_post_takes_down(post)) return false;
  post->down[post->down_count++] = *parcel;
  return true;
}

bool mw_post_take_up(mw_parcel_post *post, UpParcel *parcel) {
  if (post->up_count == 0) return false;
  *parcel = post->up[0];
  remove_oldest_up(post);
  return true;
}
