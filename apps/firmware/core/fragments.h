/* The fragments that a node holds: it cuts up its own messages, joins those for it, and relays the rest. */
#pragma once

#include "serial.pb.h"
#include "sizes.h"

#define MW_FRAGMENT_NUMBERS 16384u
#define MW_MAX_UP_HOPS 64
/* A hello with the longest id, firmware and numbers. */
#define MW_OUTGOING_BYTES 192

typedef struct {
  const Setup *identity;
  /* Encodes the node's next message for the gateway. Returns its length, or 0 if it has none. */
  size_t (*write_message)(void *writer, uint8_t *bytes, size_t room);
  void *writer;

  /* Oldest first, with one more place for the node's own. On the sink those going up wait for its host. */
  UpParcel up[MW_UP_FRAGMENTS + 1];
  DownParcel down[MW_DOWN_FRAGMENTS];
  uint8_t up_count, down_count;
  uint32_t seen[MW_REMEMBERED_FRAGMENTS];
  uint8_t seen_count, next_seen;

  uint8_t outgoing[MW_OUTGOING_BYTES];
  size_t outgoing_length, outgoing_offset;
  uint32_t number;
  bool holds_own;
  /* The sink's host needs the route of a meshed node, and of any node that relays for one. */
  bool tells_route;
  bool is_heartbeat_due;
  uint32_t told_hop, quiet_slots;

  uint8_t incoming[pb_membersize(Forward_downlink_t, bytes)];
  /* It goes on counting past the buffer's end. */
  uint32_t incoming_length, incoming_number;
  bool is_joining, is_joined;
} mw_fragments;

/* Call in each slot outside a survey. */
void mw_fragments_tick(mw_fragments *fragments, uint32_t neighbor_count);
/* Whether there is a fragment to send up. A message is put into words only now, so that it is fresh. */
bool mw_fragments_has_up(mw_fragments *fragments, uint32_t next_hop);
/* Whether so many wait that spare cells are not enough. */
bool mw_fragments_has_backlog(const mw_fragments *fragments);
/* The oldest fragment, as it goes on the air. */
void mw_fragments_next_up(const mw_fragments *fragments, uint32_t receiver, UpParcel *fragment);
void mw_fragments_sent_up(mw_fragments *fragments, uint32_t receiver);
void mw_fragments_end_down(mw_fragments *fragments, bool was_passed_on);
/* Both say whether to acknowledge the fragment. */
bool mw_fragments_hear_up(mw_fragments *fragments, const UpParcel *fragment);
bool mw_fragments_hear_down(mw_fragments *fragments, const DownParcel *fragment);
/* Once for each message that has arrived, the bytes of it that are in `incoming`; otherwise 0. */
size_t mw_fragments_take_message(mw_fragments *fragments);

bool mw_fragments_takes_down(const mw_fragments *fragments);
/* False if there is no room. */
bool mw_fragments_add_down(mw_fragments *fragments, const DownParcel *fragment);
/* False if none has arrived. */
bool mw_fragments_take_up(mw_fragments *fragments, UpParcel *fragment);
